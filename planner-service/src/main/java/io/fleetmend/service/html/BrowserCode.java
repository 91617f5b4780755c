package io.fleetmend.service.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads scripts and styles from the jars. Modules are given names that an import map can point anywhere, at a route or
 * at a data URL, so no bundler is needed.
 */
final class BrowserCode {
    private static final String ROOT = "/io/fleetmend/web/";
    private static final Pattern RELATIVE_IMPORT = Pattern.compile("from \"(\\.[^\"]+\\.js)\";");

    private BrowserCode() {}

    /** The source of the entry module, of all that it imports, and of the libraries, by the name they are imported by. */
    static Map<String, String> modules(String entry) {
        Map<String, String> modules = new TreeMap<>();
        modules.put("preact", library("preact", "dist/preact.module.js", "LICENSE"));
        modules.put("preact/hooks", library("preact", "hooks/dist/hooks.module.js", "LICENSE"));
        modules.put("chart.js", library("chart.js", "dist/chart.umd.min.js", "LICENSE.md"));
        collect(entry, modules);
        return modules;
    }

    static String styles(String... names) {
        return Arrays.stream(names)
                .map(name -> read(ROOT + "style/" + name + ".css"))
                .collect(Collectors.joining("\n"));
    }

    private static void collect(String name, Map<String, String> modules) {
        if (modules.putIfAbsent(name, "") != null) {
            return;
        }
        Matcher imports = RELATIVE_IMPORT.matcher(read(ROOT + name));
        modules.put(name, imports.replaceAll(found -> {
            String imported = URI.create(name).resolve(found.group(1)).toString();
            collect(imported, modules);
            return "from \"" + imported + "\";";
        }));
    }

    private static String library(String webjar, String file, String licence) {
        Properties pom = new Properties();
        try {
            pom.load(new StringReader(read("/META-INF/maven/org.webjars.npm/" + webjar + "/pom.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String folder = "/META-INF/resources/webjars/" + webjar + "/" + pom.getProperty("version") + "/";
        return "/*\n" + read(folder + licence) + "*/\n" + read(folder + file).replaceAll("//# sourceMappingURL=.*", "");
    }

    /** Browsers turn CRLF into LF before they hash an inline style, so a checkout with CRLF must not differ. */
    private static String read(String resource) {
        try (InputStream in = BrowserCode.class.getResourceAsStream(resource)) {
            return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
