package io.fleetmend.core.internal.form;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What a record's component cannot say with its name and type. A component is required unless it is nullable or has an
 * {@link #absent} value.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Property {
    /** The meaning, as an editor shows it. */
    String doc() default "";

    /** What a file means by leaving the field out, spelt as in a file: {@code 0}, {@code hours} or {@code []}. */
    String absent() default "";

    /** The least value, or the fewest entries of a list; inclusive unless {@link #aboveMin}. */
    double min() default 0;

    boolean aboveMin() default false;

    /** The largest value, the most entries of a list or the longest text; inclusive. A name's limit needs no stating. */
    double max() default Double.NaN;

    /** The value tells the entries of a list apart. */
    boolean key() default false;

    /** The kind of thing whose id the text is, or the keys of a map are, such as {@code part type}. */
    String refersTo() default "";

    /** A rule of the validation that looks at several fields checks this one. */
    boolean ownRule() default false;

    /** Null may mean "not known" here, so it does not pass for the absent value. It never does for a flag. */
    boolean neverNull() default false;

    /** Written even when it has its absent value. */
    boolean always() default false;

    /** Written after the other fields, being long. */
    boolean last() default false;

    /** The component is a record whose fields stand among those of its holder. */
    boolean inline() default false;
}
