import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lets javac compile code that uses {@code java.lang.foreign} for Java 21 and later, with no preview
 * flag. The package is a preview in 21, and only the compiler enforces that. So this copies 21's
 * signatures out of the running JDK without their preview mark, for {@code --patch-module
 * java.base=FOLDER}. It leaves out the methods that Java 22 removed, so that a call which would fail
 * on a later Java does not compile.
 *
 * <p>Usage: {@code java ForeignApi.java FOLDER}
 */
final class ForeignApi {
  private static final String PACKAGE = "java/lang/foreign";

  /** Matches a method's name followed by its descriptor. */
  private static final Pattern REMOVED_IN_22 =
      Pattern.compile(
          "(allocateArray|(allocate|get|set)Utf8String|segmentOffset|isTrivial"
              + "|arrayElementVarHandle)\\(.*"
              + "|allocate\\(Ljava/lang/foreign/(ValueLayout\\$Of|AddressLayout).*"
              + "|sequenceLayout\\(L.*");

  private final DataInputStream in;
  private String[] texts = {};

  private ForeignApi(byte[] classFile) {
    in = new DataInputStream(new ByteArrayInputStream(classFile));
  }

  public static void main(String[] arguments) throws IOException {
    Path target = Files.createDirectories(Path.of(arguments[0], PACKAGE));
    if (Runtime.version().feature() < 21) {
      System.err.println("This needs a JDK 21 or later, and runs on " + Runtime.version() + ".");
      System.exit(1);
    } else if (Runtime.version().feature() == 21) {
      copy(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base"), target);
      return;
    }
    // A folder of ct.sym is named after the releases that it serves, in base 36: 21 is L.
    Path symbols = Path.of(System.getProperty("java.home"), "lib", "ct.sym");
    try (FileSystem zip = FileSystems.newFileSystem(symbols)) {
      for (Path releases : list(zip.getPath("/"))) {
        if (releases.toString().contains("L")) {
          copy(releases.resolve("java.base"), target);
        }
      }
    }
  }

  private static void copy(Path module, Path target) throws IOException {
    for (Path source : list(module.resolve(PACKAGE))) {
      if (Files.isDirectory(source)) {
        continue;
      }
      Path copy = target.resolve(source.getFileName().toString().replace(".sig", ".class"));
      byte[] classFile = new ForeignApi(Files.readAllBytes(source)).rewrite();
      if (!Files.exists(copy) || !Arrays.equals(classFile, Files.readAllBytes(copy))) {
        Files.write(copy, classFile);
      }
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  /** Follows the class file format of the JVM specification, section 4.1. */
  private byte[] rewrite() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(in.readNBytes(8));
    copyConstants(out);
    out.write(in.readNBytes(6));
    int interfaceCount = in.readUnsignedShort();
    out.writeShort(interfaceCount);
    out.write(in.readNBytes(2 * interfaceCount));
    copyList(out, this::copyMember);
    copyList(out, this::copyMember);
    copyList(out, this::copyAttribute);
    return bytes.toByteArray();
  }

  private void copyConstants(DataOutputStream out) throws IOException {
    texts = new String[in.readUnsignedShort()];
    out.writeShort(texts.length);
    int index = 1;
    while (index < texts.length) {
      int tag = in.readUnsignedByte();
      out.writeByte(tag);
      switch (tag) {
        case 1 -> {
          texts[index] = in.readUTF();
          out.writeUTF(texts[index]);
        }
        case 7, 8, 16, 19, 20 -> out.write(in.readNBytes(2));
        case 15 -> out.write(in.readNBytes(3));
        case 5, 6 -> out.write(in.readNBytes(8));
        default -> out.write(in.readNBytes(4));
      }
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
  }

  private interface Entry {
    /** Copies the next entry of a list, and returns whether to keep it. */
    boolean copy(DataOutputStream out) throws IOException;
  }

  private void copyList(DataOutputStream out, Entry entry) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    int keptCount = 0;
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      ByteArrayOutputStream one = new ByteArrayOutputStream();
      if (entry.copy(new DataOutputStream(one))) {
        one.writeTo(kept);
        keptCount++;
      }
    }
    out.writeShort(keptCount);
    kept.writeTo(out);
  }

  private boolean copyMember(DataOutputStream out) throws IOException {
    out.write(in.readNBytes(2));
    String nameAndDescriptor = copyText(out) + copyText(out);
    copyList(out, this::copyAttribute);
    return !REMOVED_IN_22.matcher(nameAndDescriptor).matches();
  }

  /** The preview mark is an annotation, and the compiler needs none of the others. */
  private boolean copyAttribute(DataOutputStream out) throws IOException {
    String name = copyText(out);
    int lengthBytes = in.readInt();
    out.writeInt(lengthBytes);
    out.write(in.readNBytes(lengthBytes));
    return !name.endsWith("Annotations");
  }

  private String copyText(DataOutputStream out) throws IOException {
    int index = in.readUnsignedShort();
    out.writeShort(index);
    return texts[index];
  }
}
