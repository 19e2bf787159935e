<?xml version="1.0" encoding="UTF-8"?>
<!-- A server that invites a member as VectorCore does: with a quoted boundary, and neither rtpmap nor fmtp. -->
<scenario name="server-invites">
  <send retrans="500"><![CDATA[
      INVITE sip:ben@example.test SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      From: <sip:mcptt@example.test>;tag=[pid]
      To: <sip:ben@example.test>
      Call-ID: [call_id]
      CSeq: 1 INVITE
      Contact: <sip:session-1@[local_ip]:[local_port]>;isfocus
      Answer-Mode: Auto
      Content-Type: multipart/mixed;boundary="unique"
      Content-Length: [len]

      --unique
      Content-Type: application/sdp

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [local_ip]
      t=0 0
      m=audio 25000 RTP/AVP 104
      m=application 25002 udp MCPTT

      --unique
      Content-Type: application/vnd.3gpp.mcptt-info+xml

      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0">
      <mcptt-Params>
      <session-type>prearranged</session-type>
      <mcptt-request-uri><mcpttURI>sip:fire@example.test</mcpttURI></mcptt-request-uri>
      </mcptt-Params>
      </mcpttinfo>

      --unique--
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true">
    <action>
      <ereg regexp="RTP/AVP 104[^ 0-9]" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="m=application [0-9]+ udp MCPTT" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      ACK [next_url] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      [last_From:]
      [last_To:]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Content-Length: 0

  ]]></send>
  <send retrans="500"><![CDATA[
      BYE [next_url] SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
      [last_From:]
      [last_To:]
      Call-ID: [call_id]
      CSeq: 2 BYE
      Content-Length: 0

  ]]></send>
  <recv response="200"/>
  <Reference variables="seen"/>
</scenario>
