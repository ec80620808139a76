package dev.cordon.internal.catalog.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.CodecCapabilities;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Turns parsed descriptors into bytes and back, in a tenth of the time that their XML takes. It is
 * for the cache alone.
 */
public final class DescriptorCoder {
  /** Part of an entry's key in the cache. Raise it with any change to this class or the parser. */
  public static final String VERSION = "2";

  private DescriptorCoder() {}

  public static byte[] encode(List<Descriptor> descriptors) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(descriptors.size());
    for (Descriptor descriptor : descriptors) {
      out.writeInt(descriptor.codecs().size());
      for (CodecDescription codec : descriptor.codecs()) {
        write(codec, out);
      }
      write(descriptor.warnings(), out);
    }
    return bytes.toByteArray();
  }

  private static void write(CodecDescription codec, DataOutputStream out) throws IOException {
    write(codec.name(), out);
    out.writeBoolean(codec.encoder());
    out.writeInt(codec.rank().orElse(-1));
    write(codec.aliases(), out);
    write(codec.attributes(), out);
    out.writeInt(codec.types().size());
    for (Map.Entry<String, TypeDescription> type : codec.types().entrySet()) {
      write(type.getKey(), out);
      write(type.getValue(), out);
    }
  }

  private static void write(TypeDescription type, DataOutputStream out) throws IOException {
    out.writeInt(type.limits().size());
    for (Map.Entry<String, List<TypeDescription.Bounds>> limit : type.limits().entrySet()) {
      write(limit.getKey(), out);
      out.writeInt(limit.getValue().size());
      for (TypeDescription.Bounds bounds : limit.getValue()) {
        for (TypeDescription.Size end : List.of(bounds.lower(), bounds.upper())) {
          out.writeInt(end.width());
          out.writeInt(end.height());
        }
      }
    }
    out.writeInt(type.features().size());
    for (Map.Entry<String, String> feature : type.features().entrySet()) {
      write(feature.getKey(), out);
      write(feature.getValue(), out);
    }
    out.writeInt(type.profiles().size());
    for (CodecCapabilities.ProfileLevel profile : type.profiles()) {
      out.writeInt(profile.profile());
      out.writeInt(profile.level());
    }
  }

  private static void write(Collection<String> texts, DataOutputStream out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      write(text, out);
    }
  }

  private static void write(String text, DataOutputStream out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Reads a file of what {@link #encode} gave. Returns nothing if it is missing or damaged. */
  public static Optional<List<Descriptor>> read(Path file, int count) {
    try {
      ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
      return Optional.of(
              list(in, () -> new Descriptor(list(in, () -> codec(in)), list(in, () -> text(in)))))
          .filter(descriptors -> descriptors.size() == count);
    } catch (IOException | BufferUnderflowException damaged) {
      return Optional.empty();
    }
  }

  private static CodecDescription codec(ByteBuffer in) {
    String name = text(in);
    boolean encoder = in.get() != 0;
    int rank = in.getInt();
    return new CodecDescription(
        name,
        encoder,
        rank < 0 ? OptionalInt.empty() : OptionalInt.of(rank),
        list(in, () -> text(in)),
        Set.copyOf(list(in, () -> text(in))),
        map(in, () -> type(in)));
  }

  private static TypeDescription type(ByteBuffer in) {
    return new TypeDescription(
        map(in, () -> list(in, () -> new TypeDescription.Bounds(size(in), size(in)))),
        map(in, () -> text(in)),
        list(in, () -> new CodecCapabilities.ProfileLevel(in.getInt(), in.getInt())));
  }

  private static TypeDescription.Size size(ByteBuffer in) {
    return new TypeDescription.Size(in.getInt(), in.getInt());
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      elements.add(element.get());
    }
    return Collections.unmodifiableList(elements);
  }

  private static <V> Map<String, V> map(ByteBuffer in, Supplier<V> value) {
    Map<String, V> entries = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      entries.put(text(in), value.get());
    }
    return Collections.unmodifiableMap(entries);
  }

  private static String text(ByteBuffer in) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }
}
