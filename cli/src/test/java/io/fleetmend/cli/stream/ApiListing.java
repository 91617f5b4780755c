package io.fleetmend.cli.stream;

import io.fleetmend.core.Planner;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The supported Java API as statements that a program may rely on, one a line. A later build is compatible if all of a
 * release's statements are true of it too, so the check needs neither that release's jars nor its sources.
 */
final class ApiListing {
    private ApiListing() {}

    /**
     * Of {@code schemas}, and of {@code planner-core} outside its internal packages.
     *
     * @param withInherited also the methods that come from a library, which a release does not promise but may fall back on
     */
    static SortedSet<String> ofThisBuild(boolean withInherited) throws Exception {
        SortedSet<String> statements = new TreeSet<>();
        for (Class<?> member : List.of(Topics.class, Planner.class)) {
            Path place = Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
            try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place)) {
                for (String name : classNames(jar == null ? place : jar.getPath("/"))) {
                    statements.addAll(of(Class.forName(name, false, member.getClassLoader()), withInherited));
                }
            }
        }
        return statements;
    }

    private static List<String> classNames(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
                    .filter(name -> name.endsWith(".class") && !name.contains(".internal.") && !name.contains("-"))
                    .map(name -> name.replaceFirst("\\.class$", ""))
                    .toList();
        }
    }

    static List<String> of(Class<?> type, boolean withInherited) throws ReflectiveOperationException {
        List<String> facts = new ArrayList<>();
        if (!isVisible(type)) {
            return facts;
        }
        facts.add(type.isInterface() ? "is an interface" : "is a class");
        facts.add("has the type parameters " + parameters(type.getTypeParameters()));
        supertypes(type).forEach(supertype -> facts.add("is a " + supertype.getTypeName()));
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
        List<Method> methods = methods(type)
                .filter(method -> withInherited || isOurs(method.getDeclaringClass()))
                .toList();
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                facts.add(access(constructor)
                        + (Modifier.isAbstract(type.getModifiers()) ? "super" : "new")
                        + signature(constructor));
            }
        }
        for (Method method : methods) {
            String line = access(method) + method.getGenericReturnType().getTypeName() + " " + method.getName()
                    + signature(method);
            facts.add(line);
            if (open && !Modifier.isFinal(method.getModifiers()) && !Modifier.isStatic(method.getModifiers())) {
                facts.add("may have " + method.getName() + List.of(method.getParameterTypes()) + " overridden");
            }
        }
        if (open) {
            facts.add("may be extended by implementing "
                    + methods.stream()
                            .filter(method ->
                                    Modifier.isAbstract(method.getModifiers()) && isOurs(method.getDeclaringClass()))
                            .map(method -> method.getName() + signature(method))
                            .sorted()
                            .toList());
        }
        for (Field field : type.getFields()) {
            facts.add(access(field) + (Modifier.isFinal(field.getModifiers()) ? "final " : "")
                    + field.getGenericType().getTypeName() + " " + field.getName() + value(field));
        }
        return facts.stream()
                .map(fact -> type.getName() + ": " + fact.replace("java.lang.", ""))
                .toList();
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return (Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers()))
                && !member.isSynthetic();
    }

    /** Those of its supertypes count, so that a method may move up. */
    private static Stream<Method> methods(Class<?> type) {
        Stream<Method> forSubclasses = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(method -> Modifier.isProtected(method.getModifiers()));
        return Stream.concat(Stream.of(type.getMethods()), forSubclasses).filter(ApiListing::isVisible);
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("io.fleetmend.");
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Type> further = Stream.concat(
                        Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(ApiListing::isOurs)
                .flatMap(ApiListing::supertypes);
        return Stream.concat(direct, further);
    }

    private static String access(Member member) {
        return (Modifier.isPublic(member.getModifiers()) ? "" : "protected ")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
    }

    /** A checked exception that comes or goes stops a caller from compiling. */
    private static String signature(Executable call) {
        List<String> checked = Stream.of(call.getExceptionTypes())
                .filter(thrown ->
                        !RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown))
                .map(Class::getName)
                .sorted()
                .toList();
        return (call.getTypeParameters().length == 0 ? "" : parameters(call.getTypeParameters()))
                + Stream.of(call.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .collect(Collectors.joining(", ", "(", call.isVarArgs() ? "...)" : ")"))
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String parameters(TypeVariable<?>[] variables) {
        return Stream.of(variables)
                .map(variable -> variable.getName() + " extends "
                        + Stream.of(variable.getBounds()).map(Type::getTypeName).toList())
                .collect(Collectors.joining(", ", "<", ">"));
    }

    /** A compiler copies a text such as a topic's name into the program. A number is a limit, and may rise. */
    private static String value(Field field) throws IllegalAccessException {
        return field.getType() == String.class && Modifier.isStatic(field.getModifiers())
                ? " = " + String.valueOf(field.get(null)).replace("\n", "\\n")
                : "";
    }
}
