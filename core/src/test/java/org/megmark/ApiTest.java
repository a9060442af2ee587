package org.megmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.megmark.base.Internal;

/** Holds the promise that a supported signature, once released, stays. */
class ApiTest {
  private static final Path RELEASED = Path.of("core/src/test/resources/api.txt");
  private static final List<Class<?>> SUPPORTED =
      ArchitectureTest.CORE.stream()
          .<Class<?>>map(JavaClass::reflect)
          .filter(ApiTest::isSupported)
          .toList();
  private static final Set<String> OBJECT_METHODS = Set.of("toString", "equals", "hashCode");

  private static boolean isSupported(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers())
            && !type.isAnnotationPresent(Internal.class)
            && isSupported(type.getEnclosingClass()));
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Arrays::stream)
            .filter(
                member ->
                    Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !member.isAnnotationPresent(Internal.class)
                        && !OBJECT_METHODS.contains(member.getName()))
            .map(
                member ->
                    member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString());
    return Stream.concat(
        Stream.of(type.getName()),
        members.map(text -> type.getName() + ": " + text.replace(type.getName() + ".", "")));
  }

  /** A member that takes or gives an internal type is internal too. */
  private static List<String> surface() {
    Set<String> names = SUPPORTED.stream().map(Class::getName).collect(Collectors.toSet());
    Pattern ours = Pattern.compile("org\\.megmark\\.[\\w.$]+");
    return SUPPORTED.stream()
        .flatMap(ApiTest::signatures)
        .filter(line -> ours.matcher(line).results().allMatch(type -> names.contains(type.group())))
        .map(
            line ->
                line.replaceAll(
                    "\\b(public|final) |java\\.(lang|util|nio\\.file)\\.|org\\.megmark\\.", ""))
        .sorted()
        .toList();
  }

  @Test
  void releasedSignaturesStayAndNewOnesAreDeliberate() throws IOException {
    assertThat(surface())
        .as("released signatures must stay")
        .containsAll(Files.readAllLines(RELEASED));
    if (Boolean.getBoolean("megmark.update")) {
      Files.write(RELEASED, surface());
    }
    assertThat(Files.readAllLines(RELEASED))
        .as("mark what is new @Internal, or release it with -Dmegmark.update=true")
        .containsAll(surface());
  }
}
