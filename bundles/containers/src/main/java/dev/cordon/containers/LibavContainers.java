package dev.cordon.containers;

import dev.cordon.libav.Libav;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.Muxer;
import dev.cordon.spi.MuxerFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers the containers that Cordon reads and writes. Any other factory is asked first. */
@Component(property = "service.ranking:Integer=-1000")
@RunsInWorker
public final class LibavContainers implements ExtractorFactory, MuxerFactory {
  private final Libav libav;

  @Activate
  public LibavContainers(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public Optional<Extractor> open(ByteSource source, WorkContext context) {
    libav.load();
    return InputFile.open(source).map(file -> LibavExtractor.open(file, context));
  }

  @Override
  public Optional<Muxer> create(Contents contents, ByteSink sink, WorkContext context) {
    libav.load();
    return ContainerNames.muxer(contents.format().require(Keys.CONTAINER))
        .map(muxer -> LibavMuxer.open(muxer, contents, sink));
  }
}
