package io.fleetmend.cli.log;

import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.simple.SimpleServiceProvider;

/** The usual log, except that a library whose logger is switched off still gets its errors through. */
public final class OperatorLog extends SimpleServiceProvider {
    private final Map<String, Logger> loggers = new ConcurrentHashMap<>();
    private final Map<String, Instant> said = new ConcurrentHashMap<>();

    @Override
    public ILoggerFactory getLoggerFactory() {
        ILoggerFactory plain = super.getLoggerFactory();
        return name -> loggers.computeIfAbsent(name, unused -> {
            Logger logger = plain.getLogger(name);
            return logger.isErrorEnabled()
                    ? logger
                    : new LibraryLogger(name, plain.getLogger("io.fleetmend.Library"), said, Clock.systemUTC());
        });
    }
}
