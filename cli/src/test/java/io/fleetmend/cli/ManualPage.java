package io.fleetmend.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, with its fenced blocks and its links. docs/contributing.md gives the conventions. */
record ManualPage(Path file, String text) {
    private static final Pattern BLOCK =
            Pattern.compile("(?m)(?:^ *<!-- (.*?) -->\\s*\\n)?^( *)```(\\w*)\\n((?s:.*?))^ *```$");
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)#\\s]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern COMMAND = Pattern.compile(
            "(?m)(?:^|[|&;])\\s*(?:\\w+=(?:'[^']*'|\"[^\"]*\"|\\S*) +)*(?:\\S*/)?fleetmend +(.*?)(?= \\d?[|&;<>#]|;|$)");
    private static final Pattern OPTIONAL = Pattern.compile("(?<![\\w.-])(python3|curl|kcat|jq|node|npm|npx)(?=\\s)");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

    /** The note is the comment above the block, or empty. */
    record Block(String note, String language, String body) {
        boolean runs() {
            return language.equals("sh") && !note.startsWith("not run: ");
        }

        Optional<String> fileName() {
            return note.startsWith("file: ") ? Optional.of(note.substring("file: ".length())) : Optional.empty();
        }

        /** The programs that it runs and that a machine with only Java and Maven lacks. */
        List<String> optionalPrograms() {
            return runs()
                    ? OPTIONAL.matcher(body)
                            .results()
                            .map(MatchResult::group)
                            .distinct()
                            .toList()
                    : List.of();
        }

        /** The arguments of each {@code fleetmend} command in it. */
        List<String[]> commands() {
            return COMMAND.matcher(body.replace("\\\n", " "))
                    .results()
                    .map(command -> WORD.matcher(command.group(1))
                            .results()
                            .map(word -> word.group(word.start(3) >= 0 ? 3 : word.start(2) >= 0 ? 2 : 1))
                            .toArray(String[]::new))
                    .toList();
        }
    }

    static List<ManualPage> all() throws IOException {
        List<ManualPage> pages = new ArrayList<>();
        try (Stream<Path> root = Files.list(Path.of(".."));
                Stream<Path> docs = Files.list(Path.of("../docs"))) {
            for (Path file : Stream.concat(root, docs.sorted()).toList()) {
                if (file.toString().endsWith(".md")) {
                    pages.add(new ManualPage(file, Files.readString(file)));
                }
            }
        }
        return pages;
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            blocks.add(new Block(
                    block.group(1) == null ? "" : block.group(1),
                    block.group(3),
                    block.group(4).replaceAll("(?m)^" + block.group(2), "")));
        }
        return blocks;
    }

    /** The files that its relative links lead to. */
    List<Path> links() {
        return LINK.matcher(BLOCK.matcher(text).replaceAll(""))
                .results()
                .map(link -> file.resolveSibling(link.group(1)))
                .toList();
    }

    /** Its links that name a heading which their page does not have. */
    List<String> linksToNoHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Matcher link = LINK.matcher(BLOCK.matcher(text).replaceAll("")); link.find(); ) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            if (link.group(2) != null && !anchors(Files.readString(target)).contains(link.group(2))) {
                broken.add(link.group());
            }
        }
        return broken;
    }

    /** As GitHub makes them. */
    private static List<String> anchors(String page) {
        return HEADING.matcher(BLOCK.matcher(page).replaceAll(""))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
