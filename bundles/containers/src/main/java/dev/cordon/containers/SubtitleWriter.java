package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.libav.mapping.TrackKeys;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings one track's cues into the format that its container takes. Bitmaps pass as they are. */
final class SubtitleWriter implements AutoCloseable {
  private static final String MP4_TEXT = "mov_text";
  private static final String ASS = "ass";
  private static final Set<String> IN_BLOCKS = Set.of("subrip", "webvtt");

  private final MediaFormat track;
  private final String target;
  private final Consumer<Packet> output;
  private final OverlappingCues overlapping = new OverlappingCues(this::encode);
  private String source = "";
  private @Nullable SubtitleCodec decoder;
  private @Nullable SubtitleCodec encoder;

  /** A renderer drops an event whose number it has seen, so a join's next input counts on. */
  private int firstReadOrder;

  private int nextReadOrder;

  SubtitleWriter(MediaFormat track, Consumer<Packet> output) {
    this.track = track;
    this.target = CodecNames.of(track);
    this.output = output;
  }

  /** Opens the codecs, and fills the stream's fresh {@code AVCodecParameters}. */
  void describe(long parameters) {
    follow(track);
    if (encoder != null) {
      encoder.describe(parameters);
    } else {
      SubtitleCodec.describe(
          parameters, target, IN_BLOCKS.contains(target) ? Bytes.EMPTY : headerOf(track));
    }
  }

  private static Bytes headerOf(MediaFormat entries) {
    return entries.get(TrackKeys.SUBTITLE_HEADER, Bytes.EMPTY);
  }

  private void follow(MediaFormat entries) {
    overlapping.flush();
    source = CodecNames.of(track.with(Keys.MIME, entries.get(TrackKeys.CUE_TYPE, track.type())));
    firstReadOrder = nextReadOrder;
    closeDecoder();
    // An encoder of MP4's text numbers its fonts in the track's one header, so it stays.
    if (!target.equals(MP4_TEXT)) {
      closeEncoder();
    }
    if (!source.equals(target) || target.equals(MP4_TEXT) || target.equals(ASS)) {
      decoder = SubtitleCodec.decoder(source, headerOf(entries));
      encoder = encoder == null ? decoder.encoder(target) : encoder;
    }
  }

  void write(Packet packet) {
    if (packet.extras().has(TrackKeys.CUE_TYPE)) {
      follow(packet.extras());
    }
    if (decoder == null) {
      pass(packet);
    } else {
      decoder.decode(packet).forEach(this::convert);
    }
  }

  private void convert(Cue decoded) {
    String text = CueText.withLiteralBackslashes(decoded.text(), source);
    Cue cue = decoded.withText(target.equals(ASS) ? text : CueText.withoutAssSyntax(text, source));
    if (!(source.equals(ASS) && target.equals(ASS)) && CueText.isBlank(cue.text())) {
      return;
    }
    int readOrder = firstReadOrder + cue.readOrder();
    nextReadOrder = Math.max(nextReadOrder, readOrder + 1);
    Cue escaped =
        new Cue(
            cue.startUs(),
            cue.endUs(),
            readOrder,
            cue.placement(),
            CueText.escapedFor(target, cue.text()));
    if (target.equals(MP4_TEXT)) {
      overlapping.accept(escaped);
    } else {
      encode(escaped);
    }
  }

  private void encode(Cue cue) {
    Bytes data = requireNonNull(encoder).encode(cue);
    pass(
        new Packet(
            0,
            target.equals("subrip") ? bytesOf(CueText.withoutFonts(textOf(data))) : data,
            cue.startUs(),
            cue.startUs(),
            cue.endUs() - cue.startUs(),
            Packet.KEY_FRAME,
            MediaFormat.EMPTY));
  }

  private void pass(Packet packet) {
    Bytes data =
        IN_BLOCKS.contains(target)
            ? bytesOf(CueText.asOneBlock(target, textOf(packet.data())))
            : packet.data();
    if (!data.isEmpty()) {
      output.accept(PacketEdits.withData(packet, data));
    }
  }

  private static String textOf(Bytes data) {
    return new String(data.toArray(), UTF_8);
  }

  private static Bytes bytesOf(String text) {
    return Bytes.copyOf(text.getBytes(UTF_8));
  }

  void finish() {
    overlapping.flush();
  }

  private void closeDecoder() {
    if (decoder != null) {
      decoder.close();
      decoder = null;
    }
  }

  private void closeEncoder() {
    if (encoder != null) {
      encoder.close();
      encoder = null;
    }
  }

  @Override
  public void close() {
    closeDecoder();
    closeEncoder();
  }
}
