package io.fleetmend.cli.serve;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets a container set any option that takes a value: {@code FLEETMEND_HTTP_PORT} stands for {@code --http-port}. */
final class EnvironmentDefaults implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (argument instanceof OptionSpec option && option.arity().min() > 0) {
            return variable(
                    option.longestName().substring(2).toUpperCase(Locale.ROOT).replace('-', '_'));
        }
        return null;
    }

    /** The value of {@code FLEETMEND_<name>}, or null if it is unset or empty. */
    static @Nullable String variable(String name) {
        String value = System.getenv("FLEETMEND_" + name);
        return value == null || value.isBlank() ? null : value.strip();
    }
}
