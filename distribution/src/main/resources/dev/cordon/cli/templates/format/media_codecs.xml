<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.__vendor__.pcm8.decoder" type="audio/x-__vendor__-pcm8">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="8000-192000"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.__vendor__.pcm8.encoder" type="audio/x-__vendor__-pcm8">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="8000-192000"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
