<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mpeg2.decoder" type="video/mpeg2">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="simple" level="high"/>
      <Profile name="main" level="high"/>
      <Profile name="422" level="high"/>
      <Profile name="high" level="high"/>
      <Limit name="size" min="2x2" max="16383x16383"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-176x144" range="11125-12059"/>
      <Limit name="measured-frame-rate-352x288" range="7705-7739"/>
      <Limit name="measured-frame-rate-720x480" range="3398-3435"/>
      <Limit name="measured-frame-rate-1280x720" range="1253-1277"/>
      <Limit name="measured-frame-rate-1920x1080" range="579-584"/>
    </MediaCodec>
  </Decoders>
  <Encoders>
    <MediaCodec name="c2.cordon.mpeg2.encoder" type="video/mpeg2">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main" level="high"/>
      <Limit name="size" min="16x16" max="1920x1152"/>
      <Limit name="alignment" value="2x2"/>
      <Limit name="frame-rate" range="1-60"/>
      <Limit name="bitrate" range="1000-80000000"/>
      <Limit name="quality" range="0-100" default="70"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="bitrate-modes" value="CQ,VBR,CBR"/>
      <Limit name="measured-frame-rate-176x144" range="5428-5715"/>
      <Limit name="measured-frame-rate-352x288" range="2430-2489"/>
      <Limit name="measured-frame-rate-720x480" range="722-769"/>
      <Limit name="measured-frame-rate-1280x720" range="333-337"/>
      <Limit name="measured-frame-rate-1920x1080" range="209-211"/>
    </MediaCodec>
  </Encoders>
</MediaCodecs>
