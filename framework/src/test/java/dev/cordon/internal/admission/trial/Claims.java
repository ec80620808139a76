package dev.cordon.internal.admission.trial;

import dev.cordon.Settings;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorException;
import dev.cordon.internal.catalog.descriptor.DescriptorLimits;
import dev.cordon.internal.catalog.registry.Capabilities;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads a decoder's claims from a descriptor's elements. */
final class Claims {
  private Claims() {}

  static Capabilities of(Path folder, String type, String elements)
      throws IOException, DescriptorException {
    Path file =
        Files.writeString(
            folder.resolve("media_codecs.xml"),
            "<MediaCodecs><Decoders><MediaCodec name='c2.acme.one' type='"
                + type
                + "'>"
                + elements
                + "</MediaCodec></Decoders></MediaCodecs>");
    Descriptor descriptor =
        Descriptor.read(List.of(file), Path::toString, DescriptorLimits.of(Settings.DEFAULT));
    return new Capabilities(
        type, false, descriptor.codecs().getFirst().types().values().iterator().next());
  }
}
