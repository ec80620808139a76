<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.adpcm.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-adpcm_ima_qt">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_wav">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ms">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_swf">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_yamaha">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ct">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_oki">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_dk3">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_dk4">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_sbpro_2">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_sbpro_3">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_sbpro_4">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm-dvi-ima">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm-ms">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.g722.decoder" type="audio/x-adpcm_g722">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.g726.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-adpcm_g726">
        <Limit name="channel-count" max="1"/>
      </Type>
      <Type name="audio/x-adpcm_g726le">
        <Limit name="channel-count" max="1"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.gsm.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-gsm">
        <Limit name="channel-count" max="1"/>
      </Type>
      <Type name="audio/x-gsm_ms">
        <Limit name="channel-count" max="1"/>
      </Type>
      <Type name="audio/gsm">
        <Limit name="channel-count" max="1"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.speex.decoder" type="audio/x-speex">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.nellymoser.decoder" type="audio/x-nellymoser">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.qcelp.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-qcelp">
        <Limit name="channel-count" max="1"/>
      </Type>
      <Type name="audio/qcelp">
        <Limit name="channel-count" max="1"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.truespeech.decoder" type="audio/x-truespeech">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.evrc.decoder" type="audio/x-evrc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.g723.decoder" type="audio/x-g723_1">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.g729.decoder" type="audio/x-g729">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dss.decoder" type="audio/x-dss_sp">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.siren.decoder" type="audio/x-msnsiren">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
