package dev.cordon.omx.il;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A decoder that is an OpenMAX IL component. */
final class OmxDecoder implements CodecComponent<Packet, Frame> {
  private static final int STANDARD_ROLE = 0x01000017;

  /** The standard roles of chapter 8, for components that have several. */
  private static final Map<String, String> ROLES =
      Map.of(
          MediaTypes.AUDIO_AAC,
          "audio_decoder.aac",
          MediaTypes.AUDIO_AMR_NB,
          "audio_decoder.amrnb",
          MediaTypes.AUDIO_AMR_WB,
          "audio_decoder.amrwb",
          MediaTypes.AUDIO_MP3,
          "audio_decoder.mp3",
          MediaTypes.VIDEO_AVC,
          "video_decoder.avc",
          MediaTypes.VIDEO_H263,
          "video_decoder.h263",
          MediaTypes.VIDEO_MPEG4,
          "video_decoder.mpeg4");

  /** libmad decodes a frame only once this many bytes follow it. Any decoder skips zeros. */
  private static final int MP3_GUARD_BYTES = 8;

  private final MediaFormat forecast;
  private final Output output;
  private final ComponentStateMachine machine;
  private MediaFormat format;
  private boolean configured;
  private long timeUs;

  OmxDecoder(Core core, String name, MediaFormat format, Output output, WorkContext context) {
    this.format = format;
    this.output = output;
    this.forecast = output.format();
    Handle handle = new Handle(core, name);
    try {
      if (ROLES.containsKey(format.type())) {
        // A component with one role may refuse this.
        handle.attempt(
            "SetParameter",
            STANDARD_ROLE,
            handle.structs.role.create().setText("cRole", ROLES.get(format.type())));
      }
      Port input = Port.find(handle, format.isAudio(), /* input= */ true);
      if (format.has(Keys.WIDTH)) {
        Structs.Struct sized =
            input
                .definition()
                .set("nFrameWidth", format.require(Keys.WIDTH))
                .set("nFrameHeight", format.require(Keys.HEIGHT));
        OmxError.check(
            handle.attempt("SetParameter", Port.DEFINITION, sized), "setting the picture's size");
      }
      machine =
          new ComponentStateMachine(
              handle,
              input,
              Port.find(handle, format.isAudio(), /* input= */ false),
              output,
              context);
    } catch (RuntimeException e) {
      handle.close();
      throw e;
    }
  }

  @Override
  public MediaFormat outputFormat() {
    return forecast;
  }

  @Override
  public void process(Packet input, Consumer<Frame> frames) {
    timeUs = input.timeUs() == Work.NO_TIME ? timeUs : input.timeUs();
    if (input.extras().has(Keys.CSD_0)) {
      format =
          format
              .without(Keys.CSD_1, Keys.CSD_2)
              .with(input.extras().only(Keys.CSD_0, Keys.CSD_1, Keys.CSD_2));
      configured = false;
    }
    output.expect(input);
    if (!configured) {
      configured = true;
      Stream.of(Keys.CSD_0, Keys.CSD_1, Keys.CSD_2)
          .flatMap(key -> format.get(key).stream())
          .forEach(
              data ->
                  machine.send(
                      data.asSegment(),
                      timeUs,
                      ComponentStateMachine.CODEC_CONFIG,
                      ComponentStateMachine.END_OF_FRAME,
                      frames));
    }
    if (!input.data().isEmpty()) {
      machine.send(
          input.data().asSegment(),
          timeUs,
          input.isKeyFrame() && format.isVideo() ? ComponentStateMachine.SYNC_FRAME : 0,
          ComponentStateMachine.END_OF_FRAME,
          frames);
    }
  }

  @Override
  public void drain(Consumer<Frame> frames) {
    if (format.type().equals(MediaTypes.AUDIO_MP3)) {
      machine.send(MemorySegment.ofArray(new byte[MP3_GUARD_BYTES]), timeUs, 0, 0, frames);
    }
    machine.finish(timeUs, frames);
    output.drain(frames);
  }

  @Override
  public void flush() {
    machine.restart();
    output.flush();
    configured = false;
    timeUs = 0;
  }

  @Override
  public void close() {
    machine.close();
  }
}
