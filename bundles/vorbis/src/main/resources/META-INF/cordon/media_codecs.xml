<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.vorbis.decoder" type="audio/vorbis">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
      <Limit name="sample-rate" range="1-192000"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
