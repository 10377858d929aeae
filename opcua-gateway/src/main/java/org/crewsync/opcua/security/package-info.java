/** Certificates, and who is behind a session. */
@NullMarked
package org.crewsync.opcua.security;

import org.jspecify.annotations.NullMarked;
