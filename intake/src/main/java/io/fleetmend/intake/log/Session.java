package io.fleetmend.intake.log;

import io.fleetmend.intake.autopilot.Flag;
import io.fleetmend.intake.autopilot.Identity;
import io.fleetmend.intake.autopilot.Sortie;
import java.util.List;

/** What a log holds of one real vehicle between two restarts. */
public record Session(Identity identity, List<Sortie> sorties, List<Flag> flags) {}
