<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.amrnb.decoder" type="audio/3gpp">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
      <Limit name="sample-rate" value="8000"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.amrwb.decoder" type="audio/amr-wb">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
      <Limit name="sample-rate" value="16000"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.amrnb.encoder" type="audio/3gpp">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
      <Limit name="sample-rate" value="8000"/>
      <Limit name="bitrate" range="4750-12200"/>
      <Feature name="bitrate-modes" value="CBR"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.amrwb.encoder" type="audio/amr-wb">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
      <Limit name="sample-rate" value="16000"/>
      <Limit name="bitrate" range="6600-23850"/>
      <Feature name="bitrate-modes" value="CBR"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
