<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- What Qt's own Traditional Chinese lacks or gets wrong, in the parts of Qt that we show. After an edit, run pyside6-lrelease on this file. -->
<TS version="2.1" language="zh_TW">
<context>
  <name>QAbstractFileIconProvider</name>
  <message><source>Alias</source><translation>替身</translation></message>
  <message><source>Drive</source><translation>磁碟機</translation></message>
  <message><source>File</source><translation>檔案</translation></message>
  <message><source>File Folder</source><translation>檔案資料夾</translation></message>
  <message><source>Folder</source><translation>資料夾</translation></message>
  <message><source>Shortcut</source><translation>捷徑</translation></message>
  <message><source>Unknown</source><translation>不明</translation></message>
</context>
<context>
  <name>QAbstractSpinBox</name>
  <message><source>&amp;Select All</source><translation>全選(&amp;S)</translation></message>
  <message><source>&amp;Step up</source><translation>增加(&amp;U)</translation></message>
  <message><source>Step &amp;down</source><translation>減少(&amp;D)</translation></message>
</context>
<context>
  <name>QCupsJobWidget</name>
  <message><source>&amp;Billing information:</source><translation>計費資訊(&amp;B)：</translation></message>
  <message><source>&amp;End:</source><translation>結尾(&amp;E)：</translation></message>
  <message><source>&amp;Start:</source><translation>開頭(&amp;S)：</translation></message>
  <message><source>Job &amp;priority:</source><translation>工作優先順序(&amp;P)：</translation></message>
  <message><source>Scheduled &amp;printing:</source><translation>排程列印(&amp;P)：</translation></message>
</context>
<context>
  <name>QFileDialog</name>
  <message><source>Look in:</source><translation>位置：</translation></message>
  <message><source>Files of type:</source><translation>檔案類型：</translation></message>
  <message><source>&amp;Look in:</source><translation>位置(&amp;L)：</translation></message>
  <message><source>Files of &amp;type:</source><translation>檔案類型(&amp;T)：</translation></message>
  <message><source>Parent Directory</source><translation>上一層資料夾</translation></message>
  <message><source>Go to the parent directory</source><translation>移至上一層資料夾</translation></message>
</context>
<context>
  <name>QFileSystemModel</name>
  <message><source>Type</source><translation>類型</translation></message>
</context>
<context>
  <name>QGnomeTheme</name>
  <message><source>Close without Saving</source><translation>不要儲存</translation></message>
</context>
<context>
  <name>QLineEdit</name>
  <message><source>Select All</source><translation>全選</translation></message>
</context>
<context>
  <name>QMessageBox</name>
  <message><source>Show Details...</source><translation>顯示詳細資料…</translation></message>
  <message><source>Hide Details...</source><translation>隱藏詳細資料…</translation></message>
</context>
<context>
  <name>QPageSetupWidget</name>
  <message><source>Page &amp;order:</source><translation>頁面順序(&amp;O)：</translation></message>
  <message><source>Pages &amp;per sheet:</source><translation>每張頁數(&amp;P)：</translation></message>
  <message><source>Margins</source><translation>邊界</translation></message>
</context>
<context>
  <name>QPlatformTheme</name>
  <message><source>Discard</source><translation>不要儲存</translation></message>
</context>
<context>
  <name>QPrintPropertiesDialog</name>
  <message><source>Custom value for %1</source><translation>%1 的自訂值</translation></message>
  <message><source>Printer Properties</source><translation>印表機內容</translation></message>
</context>
<context>
  <name>QPrintSettingsOutput</name>
  <message><source>Collate</source><translation>自動分頁</translation></message>
  <message><source>Double Sided Printing</source><translation>雙面列印</translation></message>
  <message><source>Long side binding</source><translation>長邊裝訂</translation></message>
  <message><source>Short side binding</source><translation>短邊裝訂</translation></message>
  <message><source>Off</source><translation>關閉</translation></message>
  <message><source>Page &amp;Set:</source><translation>列印頁面(&amp;S)：</translation></message>
</context>
<context>
  <name>QPrintWidget</name>
  <message><source>P&amp;roperties</source><translation>內容(&amp;R)</translation></message>
  <message><source>Type:</source><translation>類型：</translation></message>
</context>
<context>
  <name>QScrollBar</name>
  <message><source>Page up</source><translation>上一頁</translation></message>
  <message><source>Page down</source><translation>下一頁</translation></message>
  <message><source>Page left</source><translation>向左一頁</translation></message>
  <message><source>Page right</source><translation>向右一頁</translation></message>
  <message><source>Scroll here</source><translation>捲動到此處</translation></message>
</context>
<context>
  <name>QShortcut</name>
  <message><source>Del</source><translation>Del</translation></message>
  <message><source>Ins</source><translation>Ins</translation></message>
  <message><source>Left</source><translation>向左鍵</translation></message>
  <message><source>Right</source><translation>向右鍵</translation></message>
  <message><source>Up</source><translation>向上鍵</translation></message>
  <message><source>Down</source><translation>向下鍵</translation></message>
</context>
<context>
  <name>QWidgetTextControl</name>
  <message><source>Select All</source><translation>全選</translation></message>
</context>
</TS>
