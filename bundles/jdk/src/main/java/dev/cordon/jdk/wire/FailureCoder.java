package dev.cordon.jdk.wire;

import java.awt.color.CMMException;
import java.awt.color.ProfileDataException;
import java.awt.image.RasterFormatException;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.DataFormatException;
import java.util.zip.ZipException;
import javax.imageio.IIOException;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;

/** Carries an exception as the nearest of a few known classes, with its message and its causes. */
public final class FailureCoder {
  private static final int MAX_CAUSES = 4;
  private static final int MAX_MESSAGE_LENGTH = 1000;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private record Kind(Class<?> type, Function<@Nullable String, Exception> create) {}

  /** A class comes before those that it extends. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind(IIOException.class, IIOException::new),
          new Kind(EOFException.class, EOFException::new),
          new Kind(ZipException.class, ZipException::new),
          new Kind(IOException.class, IOException::new),
          new Kind(DataFormatException.class, DataFormatException::new),
          new Kind(UnsupportedAudioFileException.class, UnsupportedAudioFileException::new),
          new Kind(ArrayIndexOutOfBoundsException.class, ArrayIndexOutOfBoundsException::new),
          new Kind(StringIndexOutOfBoundsException.class, StringIndexOutOfBoundsException::new),
          new Kind(IndexOutOfBoundsException.class, IndexOutOfBoundsException::new),
          new Kind(NumberFormatException.class, NumberFormatException::new),
          new Kind(IllegalArgumentException.class, IllegalArgumentException::new),
          new Kind(IllegalStateException.class, IllegalStateException::new),
          new Kind(UnsupportedOperationException.class, UnsupportedOperationException::new),
          new Kind(NullPointerException.class, NullPointerException::new),
          new Kind(NegativeArraySizeException.class, NegativeArraySizeException::new),
          new Kind(ArithmeticException.class, ArithmeticException::new),
          new Kind(ClassCastException.class, ClassCastException::new),
          new Kind(NoSuchElementException.class, NoSuchElementException::new),
          new Kind(RasterFormatException.class, RasterFormatException::new),
          new Kind(CMMException.class, CMMException::new),
          new Kind(ProfileDataException.class, ProfileDataException::new),
          new Kind(Throwable.class, RuntimeException::new));

  private FailureCoder() {}

  public static void write(WireOut out, Throwable failure) {
    write(out, failure, MAX_CAUSES);
  }

  private static void write(WireOut out, Throwable failure, int causesLeft) {
    int kind = 0;
    while (!KINDS.get(kind).type.isInstance(failure)) {
      kind++;
    }
    out.putInt(kind).putNullable(failure.getMessage(), out::putText);
    out.putNullable(
        causesLeft == 0 ? null : failure.getCause(), cause -> write(out, cause, causesLeft - 1));
  }

  public static Exception read(WireIn in) {
    return read(in, MAX_CAUSES);
  }

  private static Exception read(WireIn in, int causesLeft) {
    WireIn.check(causesLeft >= 0, "a chain of causes");
    Kind kind = KINDS.get(in.getInt(0, KINDS.size() - 1));
    Exception failure = kind.create.apply(in.getNullable(() -> plain(in.getText())));
    if (in.getFlag()) {
      failure.initCause(read(in, causesLeft - 1));
    }
    return failure;
  }

  /** Returns a message that is safe in a log or on a terminal. */
  static String plain(String message) {
    return CONTROL
        .matcher(message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)))
        .replaceAll("?");
  }
}
