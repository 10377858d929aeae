/** Tables as text: reading them as people save them, and writing them. */
@NullMarked
package org.crewsync.core.text;

import org.jspecify.annotations.NullMarked;
