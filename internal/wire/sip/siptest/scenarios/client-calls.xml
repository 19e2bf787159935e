<?xml version="1.0" encoding="UTF-8"?>
<!-- A client whose INVITE is too long for one packet, with a quoted boundary, four codecs, colons, a misspelt parameter and an empty client ID. -->
<scenario name="client-calls">
  <send retrans="500"><![CDATA[
      INVITE sip:mcptt@example.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:dut@example.test>;tag=[pid]
      To: <sip:mcptt@example.test>
      Call-ID: [call_id]
      CSeq: 1 INVITE
      Max-Forwards: 70
      Contact: <sip:dut@[local_ip]:[local_port]>;expires=600000;+g.3gpp.mcptt;audio;+g.3gpp.cs-voice
      Supported: 100rel
      Subject: xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx
      Content-Type: multipart/mixed; boundary="unique"
      Content-Length: [len]

      --unique
      Content-Type: application/sdp

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [local_ip]
      t=0 0
      m=audio 25000 RTP/AVP 0 99 100 101
      i=speech
      a=rtpmap:0 PCMU/8000
      a=rtpmap:99 AMR-WB/16000/1
      a=fmtp:99 octet-align=1
      a=rtpmap:100 AMR-WB/16000/1
      a=rtpmap:101 telephone-event/16000
      a=ssrc:4711 cname:dut
      m=application 25002 udp MCPTT
      a=fmtp:MCPTT mc_queing:mc_priority=7:mc_implicit_request

      --unique
      Content-Type: application/vnd.3gpp.mcptt-info+xml

      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">
      <mcptt-Params>
      <session-type> prearranged </session-type>
      <mcptt-request-uri type="Normal">
      <mcpttURI>sip:fire@example.test</mcpttURI>
      </mcptt-request-uri>
      <mcptt-client-id type="Normal"><mcpttString/></mcptt-client-id>
      </mcptt-Params>
      </mcpttinfo>

      --unique
      Content-Type: text/plain

      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 
      padding padding padding padding padding padding padding padding padding padding padding padding 

      --unique--
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true">
    <action>
      <ereg regexp="RTP/AVP 99[^ 0-9]" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="a=fmtp:99 octet-align=1" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="mc_priority=7;mc_implicit_request;mc_ssrc=4711" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="isfocus" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      ACK [next_url] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:dut@example.test>;tag=[pid]
      [last_To:]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Max-Forwards: 70
      Contact: <sip:dut@[local_ip]:[local_port]>;expires=600000;+g.3gpp.mcptt;audio;+g.3gpp.cs-voice
      Content-Length: 0

  ]]></send>
  <recv request="BYE"/>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <Reference variables="seen"/>
</scenario>
