/** What is stored: trends, events, shifts and downloads. */
@NullMarked
package org.crewsync.console.history;

import org.jspecify.annotations.NullMarked;
