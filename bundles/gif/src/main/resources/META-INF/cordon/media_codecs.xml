<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.gif.decoder" type="image/gif">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.gif.encoder" type="image/gif">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16383x16383"/>
      <Feature name="bitrate-modes" value="CQ"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,rgb,rgba,rgba16"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
