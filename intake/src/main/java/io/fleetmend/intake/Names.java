package io.fleetmend.intake;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ids of a fleet, found however a file spells them. */
public final class Names {
    private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Cf}]|\\.$");

    /** A mark between two digits tells 1-12 from 11-2. */
    private static final Pattern IDLE_MARK = Pattern.compile("(?<!\\d)[\\p{Pd}_\\s]+|[\\p{Pd}_\\s]+(?!\\d)");

    private final Set<String> ids;
    private final Map<String, List<String>> byKey;
    private final Map<String, List<String>> byLetters;
    private final Map<String, List<String>> asked = new HashMap<>();

    public Names(Collection<String> ids) {
        this.ids = Set.copyOf(ids);
        byKey = this.ids.stream().collect(Collectors.groupingBy(Names::key));
        byLetters = this.ids.stream().collect(Collectors.groupingBy(Names::letters));
    }

    /** The same for names that differ only in case, spacing, the form of their letters or a final full stop. */
    public static String key(String name) {
        return IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** This id or, failing that, the only one that differs in no more than case, spacing, hyphens and underscores. */
    public @Nullable String find(String name) {
        if (ids.contains(name)) {
            return name;
        }
        List<String> alike = asked.computeIfAbsent(
                name, n -> byKey.getOrDefault(key(n), byLetters.getOrDefault(letters(n), List.of())));
        return alike.size() == 1 ? alike.get(0) : null;
    }

    public Set<String> all() {
        return ids;
    }

    private static String letters(String name) {
        return key(IDLE_MARK.matcher(name).replaceAll(""));
    }
}
