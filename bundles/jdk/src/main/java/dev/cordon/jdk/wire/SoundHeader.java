package dev.cordon.jdk.wire;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;

/**
 * What the JDK finds in the header of a WAVE, AIFF or AU file. It decodes none of them: the samples
 * are the file's own bytes.
 *
 * @param startBytes where the samples start
 */
public record SoundHeader(
    AudioFileFormat.Type type,
    int lengthBytes,
    AudioFormat format,
    long frameCount,
    long startBytes) {
  private static final List<AudioFileFormat.Type> TYPES =
      List.of(
          AudioFileFormat.Type.WAVE,
          AudioFileFormat.Type.AU,
          AudioFileFormat.Type.AIFF,
          AudioFileFormat.Type.AIFC);

  private static final List<AudioFormat.Encoding> ENCODINGS =
      List.of(
          AudioFormat.Encoding.PCM_SIGNED,
          AudioFormat.Encoding.PCM_UNSIGNED,
          AudioFormat.Encoding.PCM_FLOAT,
          AudioFormat.Encoding.ULAW,
          AudioFormat.Encoding.ALAW);

  private enum Property {
    INT,
    LONG,
    TEXT
  }

  public AudioFileFormat fileFormat() {
    int frames = frameCount > Integer.MAX_VALUE ? AudioSystem.NOT_SPECIFIED : (int) frameCount;
    // The constructor that takes a length in bytes is for subclasses.
    return new AudioFileFormat(type, lengthBytes, format, frames) {};
  }

  public void writeTo(WireOut out) {
    out.putInt(TYPES.indexOf(type)).putInt(lengthBytes);
    out.putInt(ENCODINGS.indexOf(format.getEncoding())).putFloat(format.getSampleRate());
    out.putInt(format.getSampleSizeInBits()).putInt(format.getChannels());
    out.putInt(format.getFrameSize()).putFloat(format.getFrameRate());
    out.putFlag(format.isBigEndian());
    out.putList(
        format.properties().entrySet(),
        property -> {
          out.putText(property.getKey());
          switch (property.getValue()) {
            case Integer number -> out.putChoice(Property.INT).putInt(number);
            case Long number -> out.putChoice(Property.LONG).putLong(number);
            case Object other -> out.putChoice(Property.TEXT).putText(other.toString());
          }
        });
    out.putLong(frameCount).putLong(startBytes);
  }

  public static SoundHeader readFrom(WireIn in) {
    SoundHeader header =
        new SoundHeader(
            TYPES.get(in.getInt(0, TYPES.size() - 1)),
            in.getInt(),
            new AudioFormat(
                ENCODINGS.get(in.getInt(0, ENCODINGS.size() - 1)),
                in.getFloat(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getFloat(),
                in.getFlag(),
                readProperties(in)),
            in.getLong(),
            in.getLong());
    WireIn.check(header.startBytes >= 0, "the start of the samples");
    return header;
  }

  private static Map<String, Object> readProperties(WireIn in) {
    Map<String, Object> properties = new HashMap<>();
    in.getList(() -> Map.entry(in.getText(), readProperty(in)))
        .forEach(property -> properties.put(property.getKey(), property.getValue()));
    return properties;
  }

  private static Object readProperty(WireIn in) {
    return switch (in.getChoice(Property.class)) {
      case INT -> Integer.valueOf(in.getInt());
      case LONG -> Long.valueOf(in.getLong());
      case TEXT -> in.getText();
    };
  }
}
