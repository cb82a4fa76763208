package org.barcast.spec;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an option of a request, whose name and type are the record component's. The default, the check of its limits,
 * its JSON and its command-line flag follow from this. {@code DeclarationsTest} lists what is left to write by hand.
 */
@Internal
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** What it does, with no full stop: the command line adds the choices and the default. */
    String help();

    /** As a request spells it, with {@code []} for an empty list and <code>{}</code> for a record's own. Else null. */
    String byDefault() default "";

    /** The least value, or a list's least element. */
    double min() default Double.NEGATIVE_INFINITY;

    double max() default Double.POSITIVE_INFINITY;

    /** The value's name in the help, if the type's will not do; in brackets if the flag alone means true. */
    String label() default "";
}
