package org.crewsync.daemon.verify;

import org.crewsync.analysis.commissioning.VerifySettings;

/** The keys under {@code verify}. They describe one test, so no configuration file holds them. */
public record VerifyKeys(VerifySettings verify) {}
