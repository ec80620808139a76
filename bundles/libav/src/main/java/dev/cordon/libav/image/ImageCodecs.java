package dev.cordon.libav.image;

import dev.cordon.libav.Libav;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The extractor and the decoder of one format. A track's access unit is the whole file. */
public abstract class ImageCodecs implements CodecFactory, ExtractorFactory {
  /** A bundle that repeats its signature in this header is not started for other files. */
  public static final String FIRST_BYTES_HEADER = "Cordon-First-Bytes";

  private static final int HEAD_BYTES = 64;

  private final Libav libav;
  private final String container;
  private final Pattern signature;

  /** The signature is a regular expression for the first bytes, with a character for each. */
  protected ImageCodecs(Libav libav, String container, String signature) {
    this.libav = libav;
    this.container = container;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
  }

  /** Returns a file's images, the primary one first, and decodes none. */
  protected abstract List<StoredImage> parse(ByteBuffer file);

  /** Returns whether {@link #claims} often declines, so that a stream is worth keeping on disk. */
  protected boolean sharesSignature() {
    return false;
  }

  /** Returns whether a file with the signature is of this format. */
  protected boolean claims(ByteBuffer file) {
    return true;
  }

  private boolean recognizes(ByteBuffer head) {
    return signature.matcher(FileBytes.text(head, 0, HEAD_BYTES)).lookingAt();
  }

  @Override
  public final Optional<Extractor> open(ByteSource source, WorkContext context) {
    if (!recognizes(FileBytes.read(source, HEAD_BYTES))) {
      return Optional.empty();
    }
    if (sharesSignature()) {
      source.makeSeekable();
    }
    ByteBuffer file = FileBytes.read(source, Integer.MAX_VALUE);
    if (!claims(file)) {
      if (source.sizeBytes().isEmpty() && file.limit() > ByteSource.REWINDABLE_BYTES) {
        throw MediaException.unsupported("it can't be read from a stream; save it to a file first");
      }
      return Optional.empty();
    }
    context.acceptedFormats().require(container);
    return Optional.of(
        new ImageExtractor(container, file, FileBytes.parsing(() -> parse(file.duplicate()))));
  }

  @Override
  public final CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    libav.load();
    return new ImageDecoder(
        file -> {
          if (!recognizes(file)) {
            throw MediaException.malformed(
                "its picture is not the "
                    + format.type()
                    + " that it is said to be; get the file again");
          }
          return parse(file);
        },
        format,
        context);
  }

  /** Returns an encoder that has {@code writer} make a file of each frame. */
  protected final CodecComponent<Frame, Packet> encoder(
      MediaFormat format, WorkContext context, Function<Encoding, ByteBuffer> writer) {
    libav.load();
    return new ImageEncoder(writer, format, context);
  }

  /** As {@link #encoder}, unless a transcode asks for one animation of all frames. */
  protected final CodecComponent<Frame, Packet> encoder(
      MediaFormat format,
      WorkContext context,
      Function<Encoding, ByteBuffer> writer,
      Supplier<AnimationWriter> animationWriter) {
    libav.load();
    return format.has(AnimationEncoder.KEY)
        ? new AnimationEncoder(animationWriter.get(), format)
        : new ImageEncoder(writer, format, context);
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(libav.engine());
  }
}
