package io.fleetmend.avro;

import org.apache.avro.util.ClassSecurityValidator;

/**
 * Lets Avro load the classes of this package. It does so even to fill in a default, so a record must be usable before
 * any codec is.
 */
final class Trust {
    static {
        String own = Trust.class.getPackageName();
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                candidate -> candidate.getPackageName().equals(own), ClassSecurityValidator.getGlobal()));
    }

    private Trust() {}

    /** Each generated class calls this as it is loaded. */
    static void establish() {}
}
