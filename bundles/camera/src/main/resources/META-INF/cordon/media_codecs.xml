<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mjpeg.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-mjpeg">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2308-2740"/>
        <Limit name="measured-frame-rate-720x480" range="513-609"/>
        <Limit name="measured-frame-rate-1280x720" range="192-228"/>
        <Limit name="measured-frame-rate-1920x1080" range="85-101"/>
      </Type>
      <Type name="video/mjpeg">
        <Limit name="size" min="1x1" max="16384x16384"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2308-2740"/>
        <Limit name="measured-frame-rate-720x480" range="513-609"/>
        <Limit name="measured-frame-rate-1280x720" range="192-228"/>
        <Limit name="measured-frame-rate-1920x1080" range="85-101"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dv.decoder" type="video/x-dvvideo">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="1440x1080"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="1786-1939"/>
      <Limit name="measured-frame-rate-720x480" range="397-431"/>
      <Limit name="measured-frame-rate-1280x720" range="148-161"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.prores.decoder" type="video/x-prores">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="724-810"/>
      <Limit name="measured-frame-rate-720x480" range="161-180"/>
      <Limit name="measured-frame-rate-1280x720" range="60-67"/>
      <Limit name="measured-frame-rate-1920x1080" range="26-30"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.dnxhd.decoder" type="video/x-dnxhd">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="1471-1548"/>
      <Limit name="measured-frame-rate-720x480" range="327-344"/>
      <Limit name="measured-frame-rate-1280x720" range="122-129"/>
      <Limit name="measured-frame-rate-1920x1080" range="54-57"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.cineform.decoder" type="video/x-cfhd">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="16384x16384"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="513-571"/>
      <Limit name="measured-frame-rate-720x480" range="114-127"/>
      <Limit name="measured-frame-rate-1280x720" range="42-47"/>
      <Limit name="measured-frame-rate-1920x1080" range="19-21"/>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
