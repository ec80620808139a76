<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.heif.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="image/heic">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
      <Type name="image/avif">
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
