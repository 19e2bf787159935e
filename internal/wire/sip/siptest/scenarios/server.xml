<?xml version="1.0" encoding="UTF-8"?>
<!-- A server that challenges, echoes an expiry of 32 bits, answers with no rtpmap and a doubled token, and adds what was not offered. -->
<scenario name="server">
  <recv request="REGISTER" optional="true" next="register"/>
  <recv request="PUBLISH" optional="true" next="publish"/>
  <recv request="INVITE">
    <action>
      <ereg regexp="boundary=[A-Za-z0-9]" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="Accept-Contact: [*];[+]g.3gpp.mcptt;require;explicit" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="m=audio [0-9]+ RTP/AVP [0-9]+[^ 0-9]" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="m=application [0-9]+ udp MCPTT" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="session-type.chat" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="sip:fire@example.test" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send><![CDATA[
      SIP/2.0 100 Trying
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <send><![CDATA[
      SIP/2.0 180 Ringing
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:session-1@[local_ip]:[local_port];transport=[transport]>;isfocus
      Record-Route: <sip:[local_ip]:[local_port];transport=[transport];lr>
      Require: timer
      Session-Expires: 1800;refresher=uac
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [local_ip]
      t=0 0
      m=audio 25000 RTP/AVP 96
      m=application 25002 udp MCPTT
      a=fmtp:MCPTT MCPTT mc_priority=0;mc_queueing;mc_granted
  ]]></send>
  <recv request="ACK">
    <action>
      <ereg regexp="ACK sip:session-1@" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <recv request="BYE">
    <action>
      <ereg regexp="BYE sip:session-1@" search_in="msg" check_it="true" assign_to="seen"/>
      <ereg regexp="Route: " search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <send next="end"><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <label id="publish"/>
  <send next="end"><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      [last_Expires:]
      SIP-ETag: e[call_number]
      Content-Length: [len]

  ]]></send>
  <label id="register"/>
  <send><![CDATA[
      SIP/2.0 401 Unauthorized
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      WWW-Authenticate: Digest realm="example.test", nonce="4f2a", algorithm=MD5, qop="auth"
      Content-Length: [len]

  ]]></send>
  <recv request="REGISTER">
    <action>
      <verifyauth assign_to="right" username="tester" password="correct-horse"/>
      <ereg regexp="[+]g.3gpp.mcptt" search_in="msg" check_it="true" assign_to="seen"/>
    </action>
  </recv>
  <nop test="right" next="registered"/>
  <send next="end"><![CDATA[
      SIP/2.0 403 Forbidden
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: [len]

  ]]></send>
  <label id="registered"/>
  <send><![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:];tag=[pid]s[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      [last_Contact:]
      [last_Expires:]
      Content-Length: [len]

  ]]></send>
  <label id="end"/>
  <Reference variables="seen"/>
</scenario>
