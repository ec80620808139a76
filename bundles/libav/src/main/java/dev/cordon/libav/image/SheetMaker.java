package dev.cordon.libav.image;

import dev.cordon.libav.codec.Pictures;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import java.util.function.Consumer;

/** Edits rendered pictures, and puts them side by side and row by row. A drain gives the sheet. */
final class SheetMaker implements CodecComponent<Frame, Frame> {
  /** On a converter's target, whose size is that of one tile. */
  static final Key<Integer> COLUMNS = new Key<>("engine.sheet-columns", Integer.class);

  private static final Key<Integer> ROWS = new Key<>("engine.sheet-rows", Integer.class);

  private final StillEditor editor;
  private final int columns;
  private final Picture sheet;
  private MediaFormat entries = MediaFormat.EMPTY;
  private int tileCount;

  SheetMaker(StillEditor editor) {
    MediaFormat target = editor.target();
    this.editor = editor;
    this.columns = target.require(COLUMNS);
    this.sheet =
        Picture.black(
            columns * target.require(Keys.WIDTH),
            target.require(ROWS) * target.require(Keys.HEIGHT),
            false);
  }

  @Override
  public MediaFormat outputFormat() {
    return MediaFormat.rawVideo(PixelFormat.RGBA, sheet.width(), sheet.height());
  }

  @Override
  public void process(Frame input, Consumer<Frame> output) {
    try (Picture tile = editor.edit((VideoFrame) input)) {
      tile.toRgba(false);
      sheet.paste(tile, tileCount % columns * tile.width(), tileCount / columns * tile.height());
      sheet.setColors(tile.colors());
    }
    entries = entries.with(input.format().only(Keys.HAS_ALPHA));
    tileCount++;
  }

  @Override
  public void drain(Consumer<Frame> output) {
    output.accept(
        new Pictures(editor.context().blockPool())
            .toFrame(sheet.avFrame, PixelFormat.RGBA, entries, 0, 0));
  }

  @Override
  public void close() {
    sheet.close();
  }
}
