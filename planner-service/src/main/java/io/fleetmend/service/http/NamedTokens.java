package io.fleetmend.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.intake.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The file of people's tokens. A line has a role, the token's SHA-256 digest and a name, so the file holds no secret.
 * It is read again whenever it has changed: a token that is taken out stops working with the next request.
 */
public final class NamedTokens {
    private static final Logger LOG = LoggerFactory.getLogger(NamedTokens.class);
    private static final Pattern LINE = Pattern.compile("(\\S+)\\s+sha256:(\\p{XDigit}{64})\\s+(\\S.*)");
    private static final SecureRandom RANDOM = new SecureRandom();

    /** 128 bits, which no guessing reaches, in few enough digits to type on a phone. */
    private static final int TOKEN_BYTES = 16;

    private final Path file;
    private String version = "";
    private Map<String, Caller> byDigest = Map.of();

    private NamedTokens(Path file) {
        this.file = file;
    }

    /** Throws {@link IllegalArgumentException} if the file cannot be read or has a faulty line. */
    public static NamedTokens read(Path file) {
        NamedTokens tokens = new NamedTokens(file);
        tokens.refresh(fault -> {
            throw new IllegalArgumentException(fault);
        });
        return tokens;
    }

    /** Gives this person a new token in place of any that they had, and returns it. The file is made if need be. */
    public static String issue(Path file, String name, Role role) throws IOException {
        if (!isName(name)) {
            throw new IllegalArgumentException(
                    "a name must be one line of 1 to " + Limits.ID_LENGTH + " characters, with no space at its ends");
        }
        byte[] secret = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(secret);
        String token = HexFormat.of().formatHex(secret);
        List<String> lines = new ArrayList<>(
                Files.exists(file) ? Files.readAllLines(file) : List.of("# role, digest of the token, name"));
        lines.removeIf(line -> isOf(line, name));
        lines.add(role.word() + " sha256:" + digest(token) + " " + name);
        Files.write(file, lines);
        return token;
    }

    /** False if this person had no token. */
    public static boolean revoke(Path file, String name) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        boolean had = lines.removeIf(line -> isOf(line, name));
        Files.write(file, lines);
        return had;
    }

    private static boolean isName(String name) {
        return !name.isEmpty()
                && name.length() <= Limits.ID_LENGTH
                && name.equals(name.strip())
                && !name.matches("(?s).*[\\p{Cc}\\p{Zl}\\p{Zp}].*");
    }

    private static boolean isOf(String line, String name) {
        Matcher parts = LINE.matcher(line.strip());
        return parts.matches() && Names.key(parts.group(3)).equals(Names.key(name));
    }

    /** Looking up a digest tells nothing of a token by how long it takes. */
    @Nullable
    Caller bearerOf(String token) {
        return current().get(digest(token));
    }

    /** In any case and spacing. */
    boolean has(String name) {
        String key = Names.key(name);
        return current().values().stream()
                .anyMatch(person -> Names.key(String.valueOf(person.name())).equals(key));
    }

    /** A slip in one line must not keep a token alive that was taken out of another, so only that line is lost. */
    private synchronized Map<String, Caller> current() {
        refresh(fault -> LOG.warn("{}", fault));
        return byDigest;
    }

    private void refresh(Consumer<String> faults) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            String seen = now.lastModifiedTime() + " " + now.size() + " " + now.fileKey();
            if (!seen.equals(version)) {
                byDigest = parse(Files.readAllLines(file), faults);
                version = seen;
            }
        } catch (IOException e) {
            byDigest = Map.of();
            if (!version.equals("unreadable")) {
                version = "unreadable";
                faults.accept(
                        file + ": cannot be read as UTF-8 text, so no named token works; 'fleetmend token' writes it");
            }
        }
    }

    private Map<String, Caller> parse(List<String> lines, Consumer<String> faults) {
        Map<String, Caller> people = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace("\uFEFF", "").strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = file + ": line " + (i + 1) + ": ";
            Matcher parts = LINE.matcher(line);
            if (!parts.matches() || !isName(parts.group(3))) {
                faults.accept(place + "is not a role, sha256:DIGEST and a name; 'fleetmend token' writes such lines");
                continue;
            }
            Role role = Arrays.stream(Role.values())
                    .filter(each -> each.word().equals(parts.group(1)))
                    .findAny()
                    .orElse(null);
            String digest = HexFormat.of().formatHex(HexFormat.of().parseHex(parts.group(2)));
            if (role == null) {
                faults.accept(place + "there is no role " + NearestName.quote(parts.group(1))
                        + "; use viewer, technician or chief");
            } else if (people.putIfAbsent(digest, new Caller(role, parts.group(3))) != null) {
                faults.accept(place + "has the token of an earlier line; give each person their own");
            }
        }
        return people;
    }

    private static String digest(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
