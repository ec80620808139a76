<?xml version="1.0" encoding="UTF-8"?>
<MediaCodecs>
  <Decoders>
    <MediaCodec name="c2.cordon.mpeg1.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-mpeg1video">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="4275-4581"/>
        <Limit name="measured-frame-rate-720x480" range="950-1018"/>
        <Limit name="measured-frame-rate-1280x720" range="356-381"/>
        <Limit name="measured-frame-rate-1920x1080" range="158-169"/>
      </Type>
      <Type name="video/mpeg">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="4275-4581"/>
        <Limit name="measured-frame-rate-720x480" range="950-1018"/>
        <Limit name="measured-frame-rate-1280x720" range="356-381"/>
        <Limit name="measured-frame-rate-1920x1080" range="158-169"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.theora.decoder" type="video/x-theora">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="8192x8192"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="3514-3622"/>
      <Limit name="measured-frame-rate-720x480" range="781-805"/>
      <Limit name="measured-frame-rate-1280x720" range="292-301"/>
      <Limit name="measured-frame-rate-1920x1080" range="130-134"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.spark.decoder" type="video/x-flv1">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="8192x8192"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="7056-8118"/>
      <Limit name="measured-frame-rate-720x480" range="1568-1804"/>
      <Limit name="measured-frame-rate-1280x720" range="588-676"/>
      <Limit name="measured-frame-rate-1920x1080" range="261-300"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.vp6.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-vp6f">
        <Limit name="size" min="1x1" max="4080x4080"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1600-1941"/>
        <Limit name="measured-frame-rate-720x480" range="355-431"/>
        <Limit name="measured-frame-rate-1280x720" range="133-161"/>
        <Limit name="measured-frame-rate-1920x1080" range="59-71"/>
      </Type>
      <Type name="video/x-vp6a">
        <Limit name="size" min="1x1" max="4080x4080"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1159-1183"/>
        <Limit name="measured-frame-rate-720x480" range="257-262"/>
        <Limit name="measured-frame-rate-1280x720" range="96-98"/>
        <Limit name="measured-frame-rate-1920x1080" range="42-43"/>
      </Type>
      <Type name="video/x-vp6">
        <Limit name="size" min="1x1" max="4080x4080"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1600-1941"/>
        <Limit name="measured-frame-rate-720x480" range="355-431"/>
        <Limit name="measured-frame-rate-1280x720" range="133-161"/>
        <Limit name="measured-frame-rate-1920x1080" range="59-71"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.sorenson.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-svq1">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1390-1557"/>
        <Limit name="measured-frame-rate-720x480" range="309-346"/>
        <Limit name="measured-frame-rate-1280x720" range="115-129"/>
        <Limit name="measured-frame-rate-1920x1080" range="51-57"/>
      </Type>
      <Type name="video/x-svq3">
        <Limit name="size" min="1x1" max="4095x4095"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="4099-4500"/>
        <Limit name="measured-frame-rate-720x480" range="911-1000"/>
        <Limit name="measured-frame-rate-1280x720" range="341-375"/>
        <Limit name="measured-frame-rate-1920x1080" range="151-166"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.cinepak.decoder" type="video/x-cinepak">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="4096x4096"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="648-963"/>
      <Limit name="measured-frame-rate-720x480" range="144-214"/>
      <Limit name="measured-frame-rate-1280x720" range="54-80"/>
      <Limit name="measured-frame-rate-1920x1080" range="24-35"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.msvideo.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-msvideo1">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1413-1471"/>
        <Limit name="measured-frame-rate-720x480" range="314-327"/>
        <Limit name="measured-frame-rate-1280x720" range="117-122"/>
        <Limit name="measured-frame-rate-1920x1080" range="52-54"/>
      </Type>
      <Type name="video/x-msrle">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1669-2016"/>
        <Limit name="measured-frame-rate-720x480" range="371-448"/>
        <Limit name="measured-frame-rate-1280x720" range="139-168"/>
        <Limit name="measured-frame-rate-1920x1080" range="61-74"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.realvideo.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-rv40">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1678-1858"/>
        <Limit name="measured-frame-rate-720x480" range="373-413"/>
        <Limit name="measured-frame-rate-1280x720" range="139-154"/>
        <Limit name="measured-frame-rate-1920x1080" range="62-68"/>
      </Type>
      <Type name="video/x-rv30">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1579-1827"/>
        <Limit name="measured-frame-rate-720x480" range="351-406"/>
        <Limit name="measured-frame-rate-1280x720" range="131-152"/>
        <Limit name="measured-frame-rate-1920x1080" range="58-67"/>
      </Type>
      <Type name="video/x-rv20">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1161-1264"/>
        <Limit name="measured-frame-rate-720x480" range="258-281"/>
        <Limit name="measured-frame-rate-1280x720" range="96-105"/>
        <Limit name="measured-frame-rate-1920x1080" range="43-46"/>
      </Type>
      <Type name="video/x-rv10">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1930-2641"/>
        <Limit name="measured-frame-rate-720x480" range="429-587"/>
        <Limit name="measured-frame-rate-1280x720" range="160-220"/>
        <Limit name="measured-frame-rate-1920x1080" range="71-97"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.screen.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-flashsv">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="598-607"/>
        <Limit name="measured-frame-rate-720x480" range="133-135"/>
        <Limit name="measured-frame-rate-1280x720" range="49-50"/>
        <Limit name="measured-frame-rate-1920x1080" range="22-22"/>
      </Type>
      <Type name="video/x-tscc">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2056-2254"/>
        <Limit name="measured-frame-rate-720x480" range="457-501"/>
        <Limit name="measured-frame-rate-1280x720" range="171-187"/>
        <Limit name="measured-frame-rate-1920x1080" range="76-83"/>
      </Type>
      <Type name="video/x-vmnc">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2160-2214"/>
        <Limit name="measured-frame-rate-720x480" range="480-492"/>
        <Limit name="measured-frame-rate-1280x720" range="180-184"/>
        <Limit name="measured-frame-rate-1920x1080" range="80-82"/>
      </Type>
      <Type name="video/x-g2m">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="3190-3393"/>
        <Limit name="measured-frame-rate-720x480" range="709-754"/>
        <Limit name="measured-frame-rate-1280x720" range="265-282"/>
        <Limit name="measured-frame-rate-1920x1080" range="118-125"/>
      </Type>
      <Type name="video/x-mts2">
        <Limit name="size" min="1x1" max="8192x8192"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="4635-4671"/>
        <Limit name="measured-frame-rate-720x480" range="1030-1038"/>
        <Limit name="measured-frame-rate-1280x720" range="386-389"/>
        <Limit name="measured-frame-rate-1920x1080" range="171-173"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.avs.decoder" type="video/x-cavs">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="size" min="1x1" max="4096x4096"/>
      <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
      <Limit name="measured-frame-rate-320x240" range="3093-3314"/>
      <Limit name="measured-frame-rate-720x480" range="687-736"/>
      <Limit name="measured-frame-rate-1280x720" range="257-276"/>
      <Limit name="measured-frame-rate-1920x1080" range="114-122"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.qdesign.decoder" type="audio/x-qdm2">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.realaudio.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-ra_144">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-ra_288">
        <Limit name="channel-count" max="1"/>
      </Type>
      <Type name="audio/x-cook">
        <Limit name="channel-count" max="6"/>
      </Type>
      <Type name="audio/x-sipr">
        <Limit name="channel-count" max="6"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.atrac.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-atrac3">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-atrac3p">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.musepack.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-musepack7">
        <Limit name="channel-count" max="2"/>
      </Type>
      <Type name="audio/x-musepack8">
        <Limit name="channel-count" max="2"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.twinvq.decoder" type="audio/x-twinvq">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="2"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.mace.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-mace3">
        <Limit name="channel-count" max="2"/>
      </Type>
      <Type name="audio/x-mace6">
        <Limit name="channel-count" max="2"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.imc.decoder" type="audio/x-imc">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Limit name="channel-count" max="1"/>
    </MediaCodec>
    <MediaCodec name="c2.cordon.amiga.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-8svx_fib">
        <Limit name="channel-count" max="2"/>
      </Type>
      <Type name="audio/x-8svx_exp">
        <Limit name="channel-count" max="2"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.games.video.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="video/x-4xm">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1342-1435"/>
        <Limit name="measured-frame-rate-720x480" range="298-318"/>
        <Limit name="measured-frame-rate-1280x720" range="111-119"/>
        <Limit name="measured-frame-rate-1920x1080" range="49-53"/>
      </Type>
      <Type name="video/x-dfa">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2428-2615"/>
        <Limit name="measured-frame-rate-720x480" range="539-581"/>
        <Limit name="measured-frame-rate-1280x720" range="202-217"/>
        <Limit name="measured-frame-rate-1920x1080" range="89-96"/>
      </Type>
      <Type name="video/x-dxa">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="2413-2548"/>
        <Limit name="measured-frame-rate-720x480" range="536-566"/>
        <Limit name="measured-frame-rate-1280x720" range="201-212"/>
        <Limit name="measured-frame-rate-1920x1080" range="89-94"/>
      </Type>
      <Type name="video/x-sgirle">
        <Limit name="size" min="1x1" max="4096x4096"/>
        <Feature name="pixel-formats" value="i420,yv12,nv12,nv21,p010,rgb,rgba"/>
        <Limit name="measured-frame-rate-320x240" range="1886-2513"/>
        <Limit name="measured-frame-rate-720x480" range="419-558"/>
        <Limit name="measured-frame-rate-1280x720" range="157-209"/>
        <Limit name="measured-frame-rate-1920x1080" range="69-93"/>
      </Type>
    </MediaCodec>
    <MediaCodec name="c2.cordon.games.audio.decoder">
      <Attribute name="vendor"/>
      <Attribute name="software-only"/>
      <Type name="audio/x-adpcm_adx">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_afc">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_argo">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ea_maxis_xa">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_alp">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_apc">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_apm">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_cunning">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_iss">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_rad">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_ssi">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_ws">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_ima_xbox">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_thp">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-adpcm_thp_le">
        <Limit name="channel-count" max="8"/>
      </Type>
      <Type name="audio/x-pcm_s8_planar">
        <Limit name="channel-count" max="8"/>
      </Type>
    </MediaCodec>
  </Decoders>
</MediaCodecs>
