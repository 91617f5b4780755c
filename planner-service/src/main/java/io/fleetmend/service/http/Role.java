package io.fleetmend.service.http;

import java.util.Locale;

/** What a token allows. Each includes those before it. */
public enum Role {
    /** Looks at everything, and tries what-ifs. */
    VIEWER,
    /** Also reports work, faults and flights, and takes back their own reports. */
    TECHNICIAN,
    /** Also sends any other event, and uploads files. */
    CHIEF;

    /** As files and answers spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
