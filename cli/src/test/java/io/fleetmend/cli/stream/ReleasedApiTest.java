package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.Planner;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against any release must still compile and link. */
class ReleasedApiTest {
    @ParameterizedTest(name = "{0}")
    @MethodSource("io.fleetmend.cli.stream.Release#all")
    void allThatAReleaseOfferedIsStillThere(Release release) throws Exception {
        List<String> released = release.api();
        SortedSet<String> now = ApiListing.ofThisBuild(true);

        assertThat(released).anyMatch(line -> line.startsWith(Planner.class.getName() + ": static"));
        assertThat(released.stream().filter(line -> !now.contains(line)))
                .as("what release %s offered and this build does not", release)
                .isEmpty();
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource(delimiter = '|', textBlock = """
            record T(int a) {}                       | record T(int a, int b) {}                                | false
            record T(int a) {}                       | record T(int a, int b) { public T(int a) { this(a, 0); } } | true
            class T { public int m() { return 0; } } | class T { public long m() { return 0; } }                | false
            class T { public void m() {} }           | class T { protected void m() {} }                        | false
            class T { public void m() {} }           | class T { public final void m() {} }                     | false
            class T { public void m() {} }           | class T { public void m() throws Exception {} }          | false
            class T { public void m(int... a) {} }   | class T { public void m(int[] a) {} }                    | false
            class T { public Class<Long> f; }        | class T { public Class<Byte> f; }                        | false
            class T {}                               | final class T {}                                         | false
            class T {}                               | abstract class T {}                                      | false
            class T implements Cloneable {}          | class T {}                                               | false
            interface T { void a(); }                | interface T { void a(); void b(); }                      | false
            interface T { void a(); }                | interface T { void a(); default void b() {} }            | true
            interface T { String NAME = "a"; }       | interface T { String NAME = "b"; }                       | false
            enum T { A, B }                          | enum T { A }                                             | false
            enum T { A }                             | enum T { A, B }                                          | true
            """)
    void theGuardTellsABreakingChangeFromAnAddition(
            String before, String after, boolean compatible, @TempDir Path folder) throws Exception {
        assertThat(listing(after, folder.resolve("after")).containsAll(listing(before, folder.resolve("before"))))
                .isEqualTo(compatible);
    }

    private static List<String> listing(String source, Path folder) throws Exception {
        Path file = Files.writeString(
                Files.createDirectories(folder).resolve("T.java"), "package io.fleetmend.sample; public " + source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                folder.toString(),
                                "-d",
                                folder.toString(),
                                file.toString()))
                .isZero();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return ApiListing.of(loader.loadClass("io.fleetmend.sample.T"), false);
        }
    }
}
