<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.ac3.decoder" type="audio/ac3">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="8"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.eac3.decoder" type="audio/eac3">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="16"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dts.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-dts">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/vnd.dts">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/vnd.dts.hd">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.truehd.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-truehd">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/true-hd">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-mlp">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.lpcm.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-pcm_dvd">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-pcm_bluray">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-s302m">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
