package io.fleetmend.schemas.codec;

import java.util.HashSet;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;

/** Avro instantiates only classes that it was told to trust. This trusts those that a schema names, and no others. */
final class GeneratedClasses {
    private static final Set<String> TRUSTED = new HashSet<>();

    private GeneratedClasses() {}

    static synchronized Schema trustedSchemaOf(Class<? extends SpecificRecord> type) {
        Schema schema;
        try {
            schema = type.getConstructor().newInstance().getSchema();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type + " is not a class that Avro generated", e);
        }
        if (!TRUSTED.contains(type.getName())) {
            collect(schema);
            Set<String> names = Set.copyOf(TRUSTED);
            ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                    candidate -> names.contains(candidate.getName()), ClassSecurityValidator.getGlobal()));
        }
        return schema;
    }

    private static void collect(Schema schema) {
        switch (schema.getType()) {
            case RECORD -> {
                if (TRUSTED.add(SpecificData.getClassName(schema))) {
                    schema.getFields().forEach(field -> collect(field.schema()));
                }
            }
            case ENUM, FIXED -> TRUSTED.add(SpecificData.getClassName(schema));
            case UNION -> schema.getTypes().forEach(GeneratedClasses::collect);
            case ARRAY -> collect(schema.getElementType());
            case MAP -> collect(schema.getValueType());
            default -> {}
        }
    }
}
