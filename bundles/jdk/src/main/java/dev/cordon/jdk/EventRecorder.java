package dev.cordon.jdk;

import dev.cordon.jdk.wire.ReadEvent;
import dev.cordon.jdk.wire.ReadEvent.Kind;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.event.IIOReadProgressListener;
import javax.imageio.event.IIOReadUpdateListener;
import javax.imageio.event.IIOReadWarningListener;
import org.jspecify.annotations.Nullable;

/** Notes what a reader tells its listeners, for the application's. */
final class EventRecorder
    implements IIOReadWarningListener, IIOReadProgressListener, IIOReadUpdateListener {
  /** Beyond this many, only the starts and the ends are noted. */
  private static final int MAX_STEPS = 1 << 16;

  private final List<ReadEvent> events = new ArrayList<>();

  List<ReadEvent> events() {
    return events;
  }

  private void noteStep(ReadEvent event) {
    if (events.size() < MAX_STEPS) {
      events.add(event);
    }
  }

  @Override
  public void warningOccurred(ImageReader source, @Nullable String warning) {
    noteStep(ReadEvent.warning(String.valueOf(warning)));
  }

  @Override
  public void imageStarted(ImageReader source, int index) {
    events.add(ReadEvent.of(Kind.IMAGE_STARTED, null, index));
  }

  @Override
  public void imageProgress(ImageReader source, float percentage) {
    noteStep(ReadEvent.of(Kind.IMAGE_PROGRESS, null, Float.floatToIntBits(percentage)));
  }

  @Override
  public void imageComplete(ImageReader source) {
    events.add(ReadEvent.of(Kind.IMAGE_COMPLETE, null));
  }

  @Override
  public void thumbnailStarted(ImageReader source, int index, int thumbnail) {
    events.add(ReadEvent.of(Kind.THUMBNAIL_STARTED, null, index, thumbnail));
  }

  @Override
  public void thumbnailProgress(ImageReader source, float percentage) {
    noteStep(ReadEvent.of(Kind.THUMBNAIL_PROGRESS, null, Float.floatToIntBits(percentage)));
  }

  @Override
  public void thumbnailComplete(ImageReader source) {
    events.add(ReadEvent.of(Kind.THUMBNAIL_COMPLETE, null));
  }

  @Override
  public void passStarted(
      ImageReader source,
      BufferedImage image,
      int pass,
      int firstPass,
      int lastPass,
      int x,
      int y,
      int periodX,
      int periodY,
      int @Nullable [] bands) {
    noteStep(
        ReadEvent.of(Kind.PASS_STARTED, bands, pass, firstPass, lastPass, x, y, periodX, periodY));
  }

  @Override
  public void imageUpdate(
      ImageReader source,
      BufferedImage image,
      int x,
      int y,
      int width,
      int height,
      int periodX,
      int periodY,
      int @Nullable [] bands) {
    noteStep(ReadEvent.of(Kind.IMAGE_UPDATE, bands, x, y, width, height, periodX, periodY));
  }

  @Override
  public void passComplete(ImageReader source, BufferedImage image) {
    noteStep(ReadEvent.of(Kind.PASS_COMPLETE, null));
  }

  // The JDK's readers make none of the calls below for one image that nobody aborts.

  @Override
  public void sequenceStarted(ImageReader source, int minIndex) {}

  @Override
  public void sequenceComplete(ImageReader source) {}

  @Override
  public void readAborted(ImageReader source) {}

  @Override
  public void thumbnailPassStarted(
      ImageReader source,
      BufferedImage thumbnail,
      int pass,
      int firstPass,
      int lastPass,
      int x,
      int y,
      int periodX,
      int periodY,
      int[] bands) {}

  @Override
  public void thumbnailUpdate(
      ImageReader source,
      BufferedImage thumbnail,
      int x,
      int y,
      int width,
      int height,
      int periodX,
      int periodY,
      int[] bands) {}

  @Override
  public void thumbnailPassComplete(ImageReader source, BufferedImage thumbnail) {}
}
