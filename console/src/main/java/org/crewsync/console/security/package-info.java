/** Who may reach the console, and how: TLS, log-ins and the cross-site checks. */
@NullMarked
package org.crewsync.console.security;

import org.jspecify.annotations.NullMarked;
