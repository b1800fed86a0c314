package grpcsaa;

import static java.util.stream.Collectors.joining;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;

/** Holds the public classes and members of earlier releases. docs/api.md says how to add a release. */
public class ReleasedTest {
  private static final Path RECORD = Path.of("src/test/released.txt");
  private static final Pattern NAME = Pattern.compile("[\\w.$]+");

  private final Set<String> facts = new TreeSet<>();

  @Test
  public void everyReleasedNameIsKept() throws IOException, URISyntaxException, ClassNotFoundException {
    Path classes = Path.of(SaaClient.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(classes.resolve("grpcsaa"), "*.class")) {
      for (Path file : files) {
        Class<?> type = Class.forName("grpcsaa." + file.getFileName().toString().replace(".class", ""));
        if (isPublic(type)) {
          describe(type);
        }
      }
    }

    List<String> lost = new ArrayList<>(Files.readAllLines(RECORD));
    lost.removeAll(facts);
    assertTrue(
        "These lines of " + RECORD + " were released, and no longer hold:\n" + String.join("\n", lost), lost.isEmpty());
    if ("1".equals(System.getenv("RECORD_RELEASE"))) {
      Files.writeString(RECORD, String.join("\n", facts) + "\n");
    }
  }

  private void describe(Class<?> type) {
    String owner = text(type, Map.of()) + ": ";
    String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    facts.add(owner + kind + (type.getTypeParameters().length > 0 ? Arrays.toString(type.getTypeParameters()) : ""));
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        facts.add(owner + "new" + signature(constructor, Map.of()) + modifiers(constructor));
        if (!Modifier.isFinal(type.getModifiers())) {
          facts.add(owner + "can be extended");
        }
      }
    }

    // These share one line, so that a further one fails too: it would break every implementation.
    if (type.isInterface() && !type.isSealed()) {
      facts.add(owner + "implemented by " + Arrays.stream(type.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers())).map(Method::getName).sorted().toList());
    }
    describeMembers(owner, type, Map.of());
  }

  /** Inherited members count as the class's own, with their type variables filled in, so that they may move. */
  private void describeMembers(String owner, Class<?> type, Map<String, String> variables) {
    for (Method method : type.getDeclaredMethods()) {
      if (isVisible(method)) {
        facts.add(owner + method.getName() + signature(method, variables) + " gives "
            + text(method.getGenericReturnType(), variables) + modifiers(method));
      }
    }
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field)) {
        facts.add(owner + field.getName() + " holds " + text(field.getGenericType(), variables) + modifiers(field));
      }
    }

    List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      parents.add(type.getGenericSuperclass());
    }
    for (Type parent : parents) {
      describeParent(owner, parent, variables);
    }
  }

  private void describeParent(String owner, Type parent, Map<String, String> variables) {
    Class<?> raw = (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
    if (isPublic(raw)) {
      facts.add(owner + "is a " + text(parent, variables));
    }
    if (raw.getPackage() == SaaClient.class.getPackage()) {
      Map<String, String> inner = new HashMap<>();
      if (parent instanceof ParameterizedType generic) {
        TypeVariable<?>[] names = raw.getTypeParameters();
        for (int i = 0; i < names.length; i++) {
          inner.put(names[i].getName(), text(generic.getActualTypeArguments()[i], variables));
        }
      }
      describeMembers(owner, raw, inner);
    }
  }

  private static String signature(Executable member, Map<String, String> variables) {
    String parameters = list(member.getGenericParameterTypes(), variables);
    String thrown = list(member.getGenericExceptionTypes(), variables);
    return "(" + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String list(Type[] types, Map<String, String> variables) {
    return Arrays.stream(types).map(type -> text(type, variables)).collect(joining(", "));
  }

  private static String text(Type type, Map<String, String> variables) {
    return NAME.matcher(type.getTypeName()).replaceAll(name -> Matcher.quoteReplacement(
        variables.getOrDefault(name.group(), name.group().replaceFirst("^(grpcsaa|java\\.lang)\\.(?=[A-Z])", ""))));
  }

  private static String modifiers(Member member) {
    int shown = member.getModifiers() & (Modifier.STATIC | Modifier.PROTECTED);
    return shown == 0 ? "" : ", " + Modifier.toString(shown);
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static boolean isPublic(Class<?> type) {
    return type == null || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }
}
