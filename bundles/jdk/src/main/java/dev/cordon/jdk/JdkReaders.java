package dev.cordon.jdk;

import dev.cordon.jdk.wire.Addresses;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Optional;
import org.osgi.annotation.bundle.Header;
import org.osgi.service.component.annotations.Component;

/** Takes the drop-in's calls. It declines a file without reading from it, so it is asked first. */
@Component(property = "service.ranking:Integer=1000")
@Header(name = "Cordon-First-Bytes", value = Addresses.GREETING)
@RunsInWorker
public final class JdkReaders implements ExtractorFactory {
  @Override
  public Optional<Extractor> open(ByteSource source, WorkContext context) {
    return source.sizeBytes().orElse(0) == Addresses.SIZE_BYTES
        ? CallServer.open(source, context.acceptedFormats())
        : Optional.empty();
  }
}
