<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.hevc.decoder" type="video/hevc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Profile name="main" level="6.2-high"/>
      <Profile name="main-10" level="6.2-high"/>
      <Profile name="main-still" level="6.2-high"/>
      <Profile name="main-10-hdr10" level="6.2-high"/>
      <Profile name="main-10-hdr10-plus" level="6.2-high"/>
      <Limit name="size" min="2x2" max="16384x16384"/>
      <Limit name="alignment" value="1x1"/>
      <Limit name="block-size" value="16x16"/>
      <Limit name="block-count" range="1-139264"/>
      <Limit name="bitrate" range="1-800000000"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Feature name="adaptive-playback"/>
      <Limit name="measured-frame-rate-320x240" range="3335-3581"/>
      <Limit name="measured-frame-rate-720x480" range="1566-1592"/>
      <Limit name="measured-frame-rate-1280x720" range="650-657"/>
      <Limit name="measured-frame-rate-1920x1080" range="360-361"/>
      <Limit name="measured-frame-rate-3840x2160" range="104-107"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
