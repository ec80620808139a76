package dev.cordon.containers;

import dev.cordon.libav.Libav;
import dev.cordon.libav.mapping.ContainerCoding;
import dev.cordon.media.Contents;
import dev.cordon.media.Track;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.Muxer;
import dev.cordon.spi.MuxerFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Offers the containers that Cordon reads and writes. Any other factory is asked first. */
@Component(property = "service.ranking:Integer=-1000")
@RunsInWorker
public final class LibavContainers implements ExtractorFactory, MuxerFactory {
  private static final Set<String> BARE_FRAMES = Set.of(ContainerNames.MP3, ContainerNames.ADTS);

  private final Libav libav;

  @Activate
  public LibavContainers(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public Optional<Extractor> open(ByteSource source, WorkContext context) {
    libav.load();
    if (SourceReads.text(source, 4).equals(OggPages.CAPTURE)) {
      return Optional.of(OggChain.open(source, context));
    }
    AsfProtection.refuse(source);
    if (source.sizeBytes().isEmpty() && needsSeeking(source)) {
      source.makeSeekable();
    }
    Optional<InputFile> file =
        InputFile.open(CarriageReturns.mended(source), context.acceptedFormats());
    boolean isCutShort;
    Optional<ByteSource> tidy = Optional.empty();
    try {
      isCutShort = file.filter(found -> CutShort.is(source, found.container())).isPresent();
      file.ifPresent(found -> WideWave.prepare(found, source));
      if (file.map(found -> BARE_FRAMES.contains(found.container())).orElse(true)) {
        tidy = LeadingJunk.cutFrom(source);
      }
    } catch (RuntimeException e) {
      file.ifPresent(InputFile::close);
      throw e;
    }
    if (tidy.isPresent()) {
      file.ifPresent(InputFile::close);
      file = InputFile.open(tidy.get(), context.acceptedFormats());
    }
    if (isCutShort) {
      context.warn(CutShort.WARNING);
    }
    return file.map(found -> LibavExtractor.open(found, context))
        .map(
            extractor ->
                context.isGlance() ? extractor : HdrLookAhead.around(extractor, libav, context));
  }

  /** An MP4 file's index may lie at its end, and its tracks far apart, unless it is fragmented. */
  private static boolean needsSeeking(ByteSource source) {
    return SourceReads.text(source, 8).matches("(?s).{4}(ftyp|moov|mdat|wide|free)")
        && !SourceReads.text(source, 16 * 1024).contains("mvex");
  }

  @Override
  public Optional<Muxer> create(Contents contents, ByteSink sink, WorkContext context) {
    libav.load();
    Contents retagged =
        new Contents(
            contents.format(),
            contents.tracks().stream()
                .map(track -> new Track(track.index(), ContainerCoding.forMuxer(track.format())))
                .toList(),
            contents.tags());
    return MuxerChoice.of(retagged, sink.isSeekable())
        .map(muxer -> LibavMuxer.open(muxer, retagged, sink));
  }
}
