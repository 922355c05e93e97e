import type { FormatName } from '@ckeditor5-redline/document';

/** The names that an editor gives its processing instructions and their pseudo-attributes. */
export interface Dialect {
	readonly name: FormatName;
	readonly start: string;
	readonly end: string;
	readonly deletion: string;
	readonly time: string;
	readonly content: string;

	/** Missing where the editor does not track attributes. */
	readonly attributes?: string;

	/** Matches the targets of review comments, which outlive the changes that they lie in. */
	readonly comment?: RegExp;

	/** Matches the targets of changes inside XML comments and CDATA sections, which are not read. */
	readonly unread?: RegExp;
}

export const OXYGEN: Dialect = {
	name: 'oxygen',
	start: 'oxy_insert_start',
	end: 'oxy_insert_end',
	deletion: 'oxy_delete',
	time: 'timestamp',
	content: 'content',
	attributes: 'oxy_attributes',
	comment: /^oxy_comment_(?:start|end)$/,
	unread: /^oxy_(?:insert|delete)_marker$/
};

export const XMETAL: Dialect = {
	name: 'xmetal',
	start: 'xm-insertion_mark_start',
	end: 'xm-insertion_mark_end',
	deletion: 'xm-deletion_mark',
	time: 'time',
	content: 'data'
};
