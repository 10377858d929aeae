/** What every route needs: JSON in and out, errors, and the page's files. */
@NullMarked
package org.crewsync.console.http;

import org.jspecify.annotations.NullMarked;
