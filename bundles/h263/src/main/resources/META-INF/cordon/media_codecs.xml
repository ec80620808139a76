<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.h263.decoder" type="video/3gpp">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="baseline" level="70"/>
      <Limit name="size" min="4x4" max="1408x1152"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-176x144" range="26790-28828"/>
      <Limit name="measured-frame-rate-352x288" range="10273-10315"/>
      <Limit name="measured-frame-rate-704x576" range="2266-2301"/>
      <Limit name="measured-frame-rate-1408x1152" range="449-463"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.h263.encoder" type="video/3gpp">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="baseline" level="70"/>
      <Limit name="size" min="128x96" max="1408x1152"/>
      <Limit name="alignment" value="16x16"/>
      <Limit name="frame-rate" range="1-30"/>
      <Limit name="bitrate" range="1000-16384000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Feature name="sizes" value="128x96,176x144,352x288,704x576,1408x1152"/>
      <Limit name="measured-frame-rate-176x144" range="7230-7480"/>
      <Limit name="measured-frame-rate-352x288" range="1989-1992"/>
      <Limit name="measured-frame-rate-704x576" range="597-607"/>
      <Limit name="measured-frame-rate-1408x1152" range="141-153"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
