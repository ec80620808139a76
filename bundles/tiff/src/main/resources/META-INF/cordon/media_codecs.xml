<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.tiff.decoder" type="image/tiff">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
