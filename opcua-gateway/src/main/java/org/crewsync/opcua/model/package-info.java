/** The address space: crews, seats, series, and alarms as conditions (Part 9). */
@NullMarked
package org.crewsync.opcua.model;

import org.jspecify.annotations.NullMarked;
