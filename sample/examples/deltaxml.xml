<?xml version="1.0" encoding="UTF-8"?>
<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
	xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
	xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0" xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
	xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:delta="http://www.deltaxml.com/ns/track-changes/delta-namespace"
	xmlns:ac="http://www.deltaxml.com/ns/track-changes/attribute-change-namespace">
<office:automatic-styles>
<style:style style:name="Bold" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>
</office:automatic-styles>
<office:body>
<office:text>
<delta:tracked-changes>
<delta:change-transaction delta:change-id="ct1"><delta:change-info><dc:creator>Ana</dc:creator><dc:date>2026-05-11T10:05:00</dc:date></delta:change-info></delta:change-transaction>
<delta:change-transaction delta:change-id="ct2"><delta:change-info><dc:creator>Ana</dc:creator><dc:date>2026-05-11T10:09:00</dc:date></delta:change-info></delta:change-transaction>
<delta:change-transaction delta:change-id="ct3"><delta:change-info><dc:creator>Ben</dc:creator><dc:date>2026-05-12T14:20:00</dc:date></delta:change-info></delta:change-transaction>
<delta:change-transaction delta:change-id="ct4"><delta:change-info><dc:creator>Ben</dc:creator><dc:date>2026-05-12T14:22:00</dc:date></delta:change-info></delta:change-transaction>
<delta:change-transaction delta:change-id="ct5"><delta:change-info><dc:creator>Ben</dc:creator><dc:date>2026-05-12T14:25:00</dc:date></delta:change-info></delta:change-transaction>
<delta:change-transaction delta:change-id="ct6"><delta:change-info><dc:creator>Ana</dc:creator><dc:date>2026-05-13T08:45:00</dc:date></delta:change-info></delta:change-transaction>
</delta:tracked-changes>
<text:h text:outline-level="2">Supply agreement</text:h>
<text:p>The Buyer pays each invoice within <delta:removed-content delta:removal-change-idref="ct1">ten</delta:removed-content><delta:inserted-text-start delta:inserted-text-id="t1" delta:insertion-change-idref="ct1"/>twelve<delta:inserted-text-end delta:inserted-text-idref="t1"/> <text:span text:style-name="Bold" delta:insertion-type="insert-around-content" delta:insertion-change-idref="ct4">working days</text:span>.</text:p>
<text:p delta:insertion-type="insert-with-content" delta:insertion-change-idref="ct2">Late payments bear <delta:removed-content delta:removal-change-idref="ct3">compound </delta:removed-content>interest at four per cent.</text:p>
<text:h text:outline-level="3" ac:change1="ct5,modify,text:outline-level,4">Deliveries</text:h>
<table:table>
<table:table-row><table:table-cell><text:p>Oak boards</text:p></table:table-cell><table:table-cell><text:p>Every Monday</text:p></table:table-cell></table:table-row>
<delta:removed-content delta:removal-change-idref="ct6"><table:table-row><table:table-cell><text:p>Pine battens</text:p></table:table-cell><table:table-cell><text:p>On request</text:p></table:table-cell></table:table-row></delta:removed-content>
<table:table-row delta:insertion-type="insert-with-content" delta:insertion-change-idref="ct6"><table:table-cell><text:p>Birch plywood</text:p></table:table-cell><table:table-cell><text:p>Every Friday</text:p></table:table-cell></table:table-row>
</table:table>
</office:text>
</office:body>
</office:document-content>
