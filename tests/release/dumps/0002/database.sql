CREATE FUNCTION public.masthead_concatenate(parts tsvector[]) RETURNS tsvector
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE half integer = cardinality(parts) / 2;
BEGIN
    IF cardinality(parts) > 4 THEN
        RETURN masthead_concatenate(parts[1 : half]) || masthead_concatenate(parts[half + 1 : ]);
    END IF;
    RETURN coalesce(parts[1], '') || coalesce(parts[2], '')
        || coalesce(parts[3], '') || coalesce(parts[4], '');
END $$;
CREATE FUNCTION public.masthead_sort_key(value text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ('a'::text < 'B'::text) THEN value WHEN (octet_length(value) = length(value)) THEN ((lower("left"(translate(value, '''"'::text, ''::text), 120)) || chr(1)) || value) ELSE (("left"(replace(replace(replace(regexp_replace(NORMALIZE(translate(lower(NORMALIZE("left"(value, 240), NFKC)), 'абвгґдђеєжзѕиіїйјклљмнњопрстћуўфхцчџшщъыьэюяёøłđðħıς'::text, 'ԀԁԂԃԄԅԆԇԈԉԊԋԌԍԎԏԐԑԒԓԔԕԖԗԘԙԚԛԜԝԞԟԠԡԢԣԤԥԦԧԨԩԪԫԇolddhiσ'::text), NFD), '[''"\u00a1\u00ab\u00bb\u00bf\u2018-\u201f\u00ad\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u200b-\u200f\ufe00-\ufe0f\ufeff]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 120) || chr(1)) || value) END;
CREATE TABLE public.content_exhibits (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    status text,
    path text,
    title jsonb,
    story jsonb,
    notes text,
    number integer,
    weight double precision,
    price numeric,
    is_fragile boolean,
    made_on date,
    acquired_at timestamp with time zone,
    wing text,
    materials text[] DEFAULT '{}'::text[] NOT NULL,
    extra jsonb,
    maker uuid,
    restorers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    keeper uuid,
    guides uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    photo uuid,
    papers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    size jsonb,
    loans jsonb,
    panels jsonb,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_exhibits__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_exhibits__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_exhibits__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_makers (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    name text,
    guild text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    email text,
    passport text
);
CREATE TABLE public.content_makers__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_makers__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_makers__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_opening (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    hours text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_rooms (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    code text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
ALTER TABLE ONLY public.content_rooms ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.content_rooms__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb,
    tenant text NOT NULL
);
ALTER TABLE ONLY public.content_rooms__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_rooms__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_signage (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    greeting text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
ALTER TABLE ONLY public.content_signage ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.masthead_activity (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    action text NOT NULL,
    actor_id uuid,
    actor_label text,
    tenant text,
    address text,
    request_id text NOT NULL,
    collection text,
    target_id text,
    version_id uuid,
    fields text[] NOT NULL,
    details jsonb
);
ALTER TABLE public.masthead_activity ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    digest bytea NOT NULL,
    name text NOT NULL,
    prefix text NOT NULL,
    roles text[] NOT NULL,
    tenant text,
    created_by uuid,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    revoked_at timestamp with time zone
);
ALTER TABLE public.masthead_api_keys ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_api_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_assignments (
    user_id uuid NOT NULL,
    tenant text,
    role text NOT NULL,
    is_secondary boolean DEFAULT false NOT NULL
);
ALTER TABLE ONLY public.masthead_assignments REPLICA IDENTITY FULL;
CREATE UNLOGGED TABLE public.masthead_changes (
    transaction bigint NOT NULL,
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text,
    "position" bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    before jsonb,
    after jsonb
);
ALTER TABLE public.masthead_changes ALTER COLUMN "position" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_changes_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_claims (
    collection text NOT NULL,
    field text NOT NULL,
    digest bytea NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_declarations (
    digest text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE public.masthead_declarations ALTER COLUMN "position" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_declarations_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_file_uses (
    file_id uuid NOT NULL,
    version_id uuid NOT NULL,
    collection text NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_files (
    id uuid NOT NULL,
    name text NOT NULL,
    size bigint NOT NULL,
    mime_type text NOT NULL,
    width integer,
    height integer,
    tenant text,
    reserved_for text,
    uploaded_by uuid,
    expires_at timestamp with time zone
);
CREATE TABLE public.masthead_grants (
    revision uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY public.masthead_grants REPLICA IDENTITY FULL;
CREATE TABLE public.masthead_heads (
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text
);
CREATE TABLE public.masthead_layouts (
    collection text NOT NULL,
    layout jsonb NOT NULL,
    pending jsonb,
    version uuid DEFAULT gen_random_uuid() NOT NULL,
    reindex_from uuid
);
CREATE TABLE public.masthead_outside_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL
);
CREATE TABLE public.masthead_refresh_tokens (
    digest bytea NOT NULL,
    session_id uuid NOT NULL,
    spent_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_revision (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.masthead_roles (
    machine_name text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    description text,
    "position" integer NOT NULL,
    is_default boolean DEFAULT false NOT NULL,
    abilities text[] DEFAULT '{}'::text[] NOT NULL,
    policies jsonb DEFAULT '[]'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    address text,
    user_agent text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_tenants (
    slug text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_throttles (
    key text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    blocked_until timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    email text,
    username text,
    given_name text,
    family_name text,
    preferred_locale text,
    remember_me boolean DEFAULT false NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    is_staff boolean DEFAULT false NOT NULL,
    is_super_admin boolean DEFAULT false NOT NULL,
    is_enabled boolean DEFAULT true NOT NULL,
    is_email_verified boolean DEFAULT false NOT NULL,
    password_hash text,
    password_set_at timestamp with time zone DEFAULT now() NOT NULL,
    last_sign_in_at timestamp with time zone,
    last_sign_in_address text,
    failed_sign_ins integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.masthead_users ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_users_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', 'f94cad6a-5c2f-47b1-9f89-5c3a1a84eeb6', '2026-12-24 22:38:02.764992+00', '2026-12-24 22:38:02.764992+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'a9209aa3-7cf8-405f-a607-3efcd1c0a801', '{aad901d0-94c7-4feb-8d7f-161d8a1edc42,a9209aa3-7cf8-405f-a607-3efcd1c0a801}', '5052cea4-8c43-47f0-a30d-df2774fd75fa', '{5052cea4-8c43-47f0-a30d-df2774fd75fa,0c566b07-0fc8-45b2-a3b6-e0fc63b50569}', '4e227297-5ae2-46ca-8a0a-87d140c45f79', '{846bedd1-c43d-4d0f-85e2-9531cdcc09a5}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "2f72c910-80e2-4536-b0d7-e7ab2b2af326", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "f5e52cde-0a5c-4900-9579-79f5cd9f1126", "since": null, "back_at": null}]', '[{"by": "aad901d0-94c7-4feb-8d7f-161d8a1edc42", "id": "65a6095c-fb5d-4da5-b052-316a9ec7c311", "text": "Tempus fugit", "block_type": "quote"}, {"id": "cb59dc94-721b-4fb2-829b-5e1b1b52590a", "image": "7f3307f3-d5e5-4b12-986a-0f1d67f5325d", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', '11479b10-fd13-4006-9255-4b736c157c11', '2026-12-24 22:38:02.764992+00', '2026-12-24 22:38:02.812353+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'a9209aa3-7cf8-405f-a607-3efcd1c0a801', '{aad901d0-94c7-4feb-8d7f-161d8a1edc42,a9209aa3-7cf8-405f-a607-3efcd1c0a801}', '5052cea4-8c43-47f0-a30d-df2774fd75fa', '{5052cea4-8c43-47f0-a30d-df2774fd75fa,0c566b07-0fc8-45b2-a3b6-e0fc63b50569}', '4e227297-5ae2-46ca-8a0a-87d140c45f79', '{846bedd1-c43d-4d0f-85e2-9531cdcc09a5}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "2f72c910-80e2-4536-b0d7-e7ab2b2af326", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "f5e52cde-0a5c-4900-9579-79f5cd9f1126", "since": null, "back_at": null}]', '[{"by": "aad901d0-94c7-4feb-8d7f-161d8a1edc42", "id": "65a6095c-fb5d-4da5-b052-316a9ec7c311", "text": "Tempus fugit", "block_type": "quote"}, {"id": "cb59dc94-721b-4fb2-829b-5e1b1b52590a", "image": "7f3307f3-d5e5-4b12-986a-0f1d67f5325d", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', '107cf05c-0279-41e0-be40-a813c2e2cd63', '2026-12-24 22:38:02.764992+00', '2026-12-24 22:38:02.822815+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'a9209aa3-7cf8-405f-a607-3efcd1c0a801', '{aad901d0-94c7-4feb-8d7f-161d8a1edc42,a9209aa3-7cf8-405f-a607-3efcd1c0a801}', '5052cea4-8c43-47f0-a30d-df2774fd75fa', '{5052cea4-8c43-47f0-a30d-df2774fd75fa,0c566b07-0fc8-45b2-a3b6-e0fc63b50569}', '4e227297-5ae2-46ca-8a0a-87d140c45f79', '{846bedd1-c43d-4d0f-85e2-9531cdcc09a5}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "2f72c910-80e2-4536-b0d7-e7ab2b2af326", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "f5e52cde-0a5c-4900-9579-79f5cd9f1126", "since": null, "back_at": null}]', '[{"by": "aad901d0-94c7-4feb-8d7f-161d8a1edc42", "id": "65a6095c-fb5d-4da5-b052-316a9ec7c311", "text": "Tempus fugit", "block_type": "quote"}, {"id": "cb59dc94-721b-4fb2-829b-5e1b1b52590a", "image": "7f3307f3-d5e5-4b12-986a-0f1d67f5325d", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('4a1b2675-ce51-40e1-8724-8400b6dc8be4', '1c7c554f-b28b-44d9-a0f8-d8a171cde4a5', '2026-12-24 22:38:02.831464+00', '2026-12-24 22:38:02.836374+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('3bc80482-0cbd-4b30-9dea-bac50f6791f1', '35544e27-f2de-46f2-b994-05bb748e1beb', '2026-12-24 22:38:02.839925+00', '2026-12-24 22:38:02.839925+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', '2026-12-24 22:38:02.844318+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', '11479b10-fd13-4006-9255-4b736c157c11', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':5C ''clock'':2A ''drips'':4C ''fugit'':10B ''it'':3C,5C ''old'':7C ''s'':6C ''tall'':8B ''tempus'':9B ''water'':1A', '{"''clock'':2A ''water'':1A","''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', '11479b10-fd13-4006-9255-4b736c157c11', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':4C ''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', '107cf05c-0279-41e0-be40-a813c2e2cd63', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':6C ''clock'':3A ''drips'':5C ''fugit'':11B ''great'':1A ''it'':4C,6C ''old'':8C ''s'':7C ''tall'':9B ''tempus'':10B ''water'':2A', '{"''clock'':3A ''great'':1A ''water'':2A","''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('02d101ac-af42-49f5-9e94-132630e97964', '107cf05c-0279-41e0-be40-a813c2e2cd63', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':4C ''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('4a1b2675-ce51-40e1-8724-8400b6dc8be4', '1c7c554f-b28b-44d9-a0f8-d8a171cde4a5', '', '{}', '{title}', '''globe'':1A', '{''globe'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('3bc80482-0cbd-4b30-9dea-bac50f6791f1', '35544e27-f2de-46f2-b994-05bb748e1beb', '', '{}', '{title}', '''vase'':1A', '{''vase'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('a9209aa3-7cf8-405f-a607-3efcd1c0a801', 'a0490693-b8d9-4669-a8b1-10bdbffdaf0c', '2026-12-24 22:38:02.256174+00', '2026-12-24 22:38:02.256174+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('aad901d0-94c7-4feb-8d7f-161d8a1edc42', 'e33ad818-39c7-44e4-8aa8-124da2fe86ed', '2026-12-24 22:38:02.714999+00', '2026-12-24 22:38:02.714999+00', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('a9209aa3-7cf8-405f-a607-3efcd1c0a801', 'a0490693-b8d9-4669-a8b1-10bdbffdaf0c', '', '{}', '{name}', '''ines'':1A', '{''ines'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('aad901d0-94c7-4feb-8d7f-161d8a1edc42', 'e33ad818-39c7-44e4-8aa8-124da2fe86ed', '', '{}', '{name}', '''omar'':1A', '{''omar'':1A}', '{email,passport}', '''com'' ''example'' ''omar'' ''x123''', '{"''com'':3B ''example'':2B ''omar'':1B",''x123'':1B}', NULL);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'b84c5ce7-aa46-4832-9ba1-f5a7818f8d04', '1970-01-01 00:00:00+00', '2026-12-24 22:38:02.898024+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('6e956828-997b-463b-b4e5-ec392026023a', '9292a8a5-bbb7-47ef-85c0-5c4d1b879b5d', '2026-12-24 22:38:02.849988+00', '2026-12-24 22:38:02.849988+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('85cdc273-3a91-493f-88b6-e7f247bcbe2e', 'd4d6b736-d3bf-4ca3-9a14-9d26d13ebeb8', '2026-12-24 22:38:02.881684+00', '2026-12-24 22:38:02.881684+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('6aa66b6f-3ae8-4634-b213-6f25669226eb', '6f3da222-c488-4d44-9605-5803ea6c4a9b', '2026-12-24 22:38:02.888011+00', '2026-12-24 22:38:02.888011+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('6e956828-997b-463b-b4e5-ec392026023a', '9292a8a5-bbb7-47ef-85c0-5c4d1b879b5d', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('85cdc273-3a91-493f-88b6-e7f247bcbe2e', 'd4d6b736-d3bf-4ca3-9a14-9d26d13ebeb8', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'south');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('6aa66b6f-3ae8-4634-b213-6f25669226eb', '6f3da222-c488-4d44-9605-5803ea6c4a9b', '', '{}', '{code}', '''b2'':1A', '{''b2'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', '26824104-5d4a-4e0c-8bc4-9fca1d8365f6', '1970-01-01 00:00:00+00', '2026-12-24 22:38:02.875513+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'bebb83c3-eb9a-4644-8cf0-2926f797c630', '1970-01-01 00:00:00+00', '2026-12-24 22:38:02.885473+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-24 22:38:02.28191+00', 'document.create', NULL, 'test', NULL, NULL, 'fca03ec387f85acab3e55404', 'makers', 'a9209aa3-7cf8-405f-a607-3efcd1c0a801', 'a0490693-b8d9-4669-a8b1-10bdbffdaf0c', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-24 22:38:02.468247+00', 'tenant.create', NULL, 'test', 'north', NULL, 'e75720a26b5ab69cebc7c653', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-24 22:38:02.470287+00', 'tenant.create', NULL, 'test', 'south', NULL, 'e4cb6e1dc020da9d04cfd9e7', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-24 22:38:02.474965+00', 'role.create', NULL, 'test', NULL, NULL, '42f79b0c3f10d73b756f75c6', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-24 22:38:02.477597+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '8335d0fd000852c8f62eaa9c', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-24 22:38:02.479729+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '46f0c5ceca10e1ce4dd03383', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-24 22:38:02.482798+00', 'role.create', NULL, 'test', NULL, NULL, 'adebf9e014d54b9b81c1976d', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-24 22:38:02.485153+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '62d1b9a0e760fc9cf4c73e33', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-24 22:38:02.507874+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '43e4fde4ccc88fafe17ecd73', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-24 22:38:02.569712+00', 'user.create', NULL, 'test', NULL, NULL, '2d791d69cbeb9edeea2d32ba', NULL, '7dc810a0-cccb-4c1b-b71f-8e0782253ecd', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-24 22:38:02.607957+00', 'user.create', NULL, 'test', NULL, NULL, '0a51207e5cf23959de37a045', NULL, 'd5cbcc7c-a695-46b3-bbe6-787f49a350e7', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-24 22:38:02.63854+00', 'user.create', NULL, 'test', NULL, NULL, '82303cbd445c9710c8b8fa48', NULL, '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-24 22:38:02.668177+00', 'user.create', NULL, 'test', NULL, NULL, 'cd748959c5d63f8ef06dec40', NULL, '5052cea4-8c43-47f0-a30d-df2774fd75fa', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-24 22:38:02.678933+00', 'user.setRoles', NULL, 'test', 'north', NULL, 'b0cb1eef2a14e96e27bd836e', NULL, '5052cea4-8c43-47f0-a30d-df2774fd75fa', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-24 22:38:02.681844+00', 'role.create', NULL, 'test', NULL, NULL, 'f9c1916e14ef68573886f474', NULL, 'guest', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-24 22:38:02.684916+00', 'role.create', NULL, 'test', NULL, NULL, '06b33a546c4a7b9958ad8533', NULL, 'host', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-24 22:38:02.687166+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'b28ecf150ded77f7ec522586', NULL, 'host', NULL, '{abilities}', '{"added": ["tenant.members.*"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-24 22:38:02.690419+00', 'apiKey.create', NULL, 'test', 'south', NULL, 'ac52ec9002e2ece8ab424159', NULL, '6014e32a-ef13-4188-bc83-531f0dc6d094', NULL, '{}', '{"roles": ["host"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-24 22:38:02.705815+00', 'user.setRoles', '6014e32a-ef13-4188-bc83-531f0dc6d094', 'key:Reception', 'south', '127.0.0.1', 'f0e6a309bab69d871bad032f', NULL, '5052cea4-8c43-47f0-a30d-df2774fd75fa', NULL, '{roles}', '{"added": ["guest"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-24 22:38:02.736826+00', 'document.create', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '6c6b16616e64aef24fd8e851', 'makers', 'aad901d0-94c7-4feb-8d7f-161d8a1edc42', 'e33ad818-39c7-44e4-8aa8-124da2fe86ed', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-24 22:38:02.747405+00', 'file.upload', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '1232c5433601ddcd3422e363', 'exhibits', '4e227297-5ae2-46ca-8a0a-87d140c45f79', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-24 22:38:02.755902+00', 'file.upload', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, 'e12f376eca135eee7f502b76', 'exhibits', '846bedd1-c43d-4d0f-85e2-9531cdcc09a5', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-24 22:38:02.759052+00', 'file.upload', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, 'a5c8a427d10d07ef0fe3e8bf', 'exhibits', '7f3307f3-d5e5-4b12-986a-0f1d67f5325d', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-24 22:38:02.790904+00', 'document.create', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, 'dd013cfaa28c97b4eab65aaa', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964', 'f94cad6a-5c2f-47b1-9f89-5c3a1a84eeb6', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-24 22:38:02.807388+00', 'document.update', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '35d2d2123c05476baad358a0', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964', '11479b10-fd13-4006-9255-4b736c157c11', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-24 22:38:02.817987+00', 'document.changeStatus', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '2c13e0ee0b69d33089cd2d38', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964', '11479b10-fd13-4006-9255-4b736c157c11', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-24 22:38:02.827867+00', 'document.update', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '9e1700c123e99104be717715', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964', '107cf05c-0279-41e0-be40-a813c2e2cd63', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-24 22:38:02.834081+00', 'document.create', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '6f1104cbc50bbf90202e400a', 'exhibits', '4a1b2675-ce51-40e1-8724-8400b6dc8be4', '1c7c554f-b28b-44d9-a0f8-d8a171cde4a5', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-24 22:38:02.838483+00', 'document.changeStatus', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '138fa5d428156d9a2cdb03db', 'exhibits', '4a1b2675-ce51-40e1-8724-8400b6dc8be4', '1c7c554f-b28b-44d9-a0f8-d8a171cde4a5', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-24 22:38:02.842329+00', 'document.create', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '7c98561f1d717552350fd001', 'exhibits', '3bc80482-0cbd-4b30-9dea-bac50f6791f1', '35544e27-f2de-46f2-b994-05bb748e1beb', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-24 22:38:02.847064+00', 'document.delete', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '0fe46bfb84b6b2aa127a1b0e', 'exhibits', '3bc80482-0cbd-4b30-9dea-bac50f6791f1', '35544e27-f2de-46f2-b994-05bb748e1beb', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-24 22:38:02.864278+00', 'document.create', NULL, 'seed', 'north', NULL, '480122641521b500e5a396c5', 'rooms', '6e956828-997b-463b-b4e5-ec392026023a', '9292a8a5-bbb7-47ef-85c0-5c4d1b879b5d', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-24 22:38:02.880526+00', 'document.update', NULL, 'seed', 'north', NULL, '097abf3fa603ef82fae309c7', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '26824104-5d4a-4e0c-8bc4-9fca1d8365f6', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-24 22:38:02.883527+00', 'document.create', NULL, 'seed', 'south', NULL, 'b46e4b6ccf7c0a0b0a52e040', 'rooms', '85cdc273-3a91-493f-88b6-e7f247bcbe2e', 'd4d6b736-d3bf-4ca3-9a14-9d26d13ebeb8', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-24 22:38:02.88701+00', 'document.update', NULL, 'seed', 'south', NULL, 'bc6ce8834a7a324dfe9bbdeb', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'bebb83c3-eb9a-4644-8cf0-2926f797c630', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-24 22:38:02.889748+00', 'document.create', NULL, 'seed', 'north', NULL, '6de0ed51edfc5fb077ac8ff4', 'rooms', '6aa66b6f-3ae8-4634-b213-6f25669226eb', '6f3da222-c488-4d44-9605-5803ea6c4a9b', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-24 22:38:02.902524+00', 'document.update', NULL, 'seed', NULL, NULL, 'd2a84451338232e8d065cabe', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', 'b84c5ce7-aa46-4832-9ba1-f5a7818f8d04', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-24 22:38:02.903719+00', 'action.call', NULL, NULL, NULL, NULL, 'ef6372ed29ad4629abe9724c', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 0.2}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (39, '2026-12-24 22:38:02.905986+00', 'apiKey.create', NULL, 'test', 'south', NULL, '77ea4dd94904bbdd2cf66e85', NULL, '2bd55f1b-0070-4574-9e97-41fa76c563cd', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (40, '2026-12-24 22:38:02.909019+00', 'apiKey.create', NULL, 'test', NULL, NULL, '0558c641fb7d55c9419db195', NULL, '90f069f7-82fc-4975-a7aa-ee96458070ae', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (41, '2026-12-24 22:38:02.910968+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, '4662732718f275cbf29c7d01', NULL, '90f069f7-82fc-4975-a7aa-ee96458070ae', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (42, '2026-12-24 22:38:02.944889+00', 'session.signIn', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, NULL, '5a298529ba0ecab0694d2801', NULL, '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (43, '2026-12-24 22:38:02.957924+00', 'user.signUp', '63cfe4d4-4320-4c6c-94b2-7624cb533a6e', NULL, NULL, '127.0.0.1', 'f844071451dc0630cbb56092', NULL, '63cfe4d4-4320-4c6c-94b2-7624cb533a6e', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('6014e32a-ef13-4188-bc83-531f0dc6d094', 1, '\xf6f423fb99df3a15abf660aa4fcba711406488af65840541c8ae41fa8f5289af', 'Reception', 'mhk_N9ogd5', '{host}', 'south', NULL, '2026-12-24 22:38:02.687656+00', NULL, '2026-12-24 22:38:02.69207+00', NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('2bd55f1b-0070-4574-9e97-41fa76c563cd', 2, '\xc95fd0851b206da109b25a8131a4598b06f7e7445f9a36feab950eeb5274f2b0', 'Doors', 'mhk_eZGX98', '{guard}', 'south', NULL, '2026-12-24 22:38:02.903965+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('90f069f7-82fc-4975-a7aa-ee96458070ae', 3, '\x347c9cd0e8c93ca8286617c2f68cf3f9d48169c6667f8d9608c63a08772960ef', 'Old doors', 'mhk_pU2PFI', '{guard}', NULL, NULL, '2026-12-24 22:38:02.907557+00', NULL, NULL, '2026-12-24 22:38:02.909275+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, 'curator', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('5052cea4-8c43-47f0-a30d-df2774fd75fa', NULL, 'keeper', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('5052cea4-8c43-47f0-a30d-df2774fd75fa', 'north', 'guard', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('5052cea4-8c43-47f0-a30d-df2774fd75fa', 'south', 'guest', true);
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', 'aad901d0-94c7-4feb-8d7f-161d8a1edc42');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', '4a1b2675-ce51-40e1-8724-8400b6dc8be4');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', '4a1b2675-ce51-40e1-8724-8400b6dc8be4');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', '4a1b2675-ce51-40e1-8724-8400b6dc8be4');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', '6e956828-997b-463b-b4e5-ec392026023a');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', '85cdc273-3a91-493f-88b6-e7f247bcbe2e');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', '6aa66b6f-3ae8-4634-b213-6f25669226eb');
INSERT INTO public.masthead_declarations (digest, "position") VALUES ('5d7fd1cdc8c474b44683144a6339eb57', 1);
INSERT INTO public.masthead_declarations (digest, "position") VALUES ('e0ca723b678118964feb1b16d7ecfa38', 2);
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('4e227297-5ae2-46ca-8a0a-87d140c45f79', 'f94cad6a-5c2f-47b1-9f89-5c3a1a84eeb6', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('846bedd1-c43d-4d0f-85e2-9531cdcc09a5', 'f94cad6a-5c2f-47b1-9f89-5c3a1a84eeb6', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7f3307f3-d5e5-4b12-986a-0f1d67f5325d', 'f94cad6a-5c2f-47b1-9f89-5c3a1a84eeb6', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('4e227297-5ae2-46ca-8a0a-87d140c45f79', '11479b10-fd13-4006-9255-4b736c157c11', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('846bedd1-c43d-4d0f-85e2-9531cdcc09a5', '11479b10-fd13-4006-9255-4b736c157c11', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7f3307f3-d5e5-4b12-986a-0f1d67f5325d', '11479b10-fd13-4006-9255-4b736c157c11', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('4e227297-5ae2-46ca-8a0a-87d140c45f79', '107cf05c-0279-41e0-be40-a813c2e2cd63', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('846bedd1-c43d-4d0f-85e2-9531cdcc09a5', '107cf05c-0279-41e0-be40-a813c2e2cd63', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7f3307f3-d5e5-4b12-986a-0f1d67f5325d', '107cf05c-0279-41e0-be40-a813c2e2cd63', 'exhibits', '02d101ac-af42-49f5-9e94-132630e97964');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('4e227297-5ae2-46ca-8a0a-87d140c45f79', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('846bedd1-c43d-4d0f-85e2-9531cdcc09a5', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('7f3307f3-d5e5-4b12-986a-0f1d67f5325d', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('715a0d8e-9c32-4e85-8d3d-c290cb929590');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', 'a9209aa3-7cf8-405f-a607-3efcd1c0a801', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', 'aad901d0-94c7-4feb-8d7f-161d8a1edc42', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '02d101ac-af42-49f5-9e94-132630e97964', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '4a1b2675-ce51-40e1-8724-8400b6dc8be4', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '3bc80482-0cbd-4b30-9dea-bac50f6791f1', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '6e956828-997b-463b-b4e5-ec392026023a', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '85cdc273-3a91-493f-88b6-e7f247bcbe2e', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '6aa66b6f-3ae8-4634-b213-6f25669226eb', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "default": "\"closed\"", "column_type": "TEXT", "has_default": true}], "indexes": ["content_opening_097f5a65375e", "content_opening_1346a208fd91", "content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true, "declaration": "ab1c9c0ad41e66a8b1b61f79b1308871"}', NULL, 'aa311d17-b0c8-4757-bae2-8f92b1263b9b', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_267d4a3391f5", "content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_570a9d69fe9e", "content_signage_8055ec2e168f", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "declaration": "4dd82ca1260b47b9a74ab07e1056b41b", "is_tenant_scoped": true}', NULL, 'bdcb14c5-adfd-4cf2-b181-2288993ef13a', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "default": "false", "column_type": "BOOLEAN", "has_default": true}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "search": {"title": "title", "fields": ["notes", "panels.quote.text", "size.note", "story", "title"], "analysis_version": 1}, "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_24d8e691835c", "content_exhibits_3283b2a4d0c3", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_7ca22af9cc06", "content_exhibits_876d526bd859", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_bd6e041e43cd", "content_exhibits_ca0790832a13", "content_exhibits_d1fd4da8bd0c", "content_exhibits_de38c89541aa", "content_exhibits_e3a243065b95", "content_exhibits_e79089fe19c4", "content_exhibits_ebdbbf57b22a", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"], "declaration": "96683cd93b90e5693f9493bc277d52a6"}', NULL, '3db67fe5-a70b-4601-8190-eacf3720f015', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "search": {"title": "code", "fields": ["code"], "analysis_version": 1}, "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_189e543ec845", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_d81733bb1a1e", "content_rooms_dc9153ddfb3b", "content_rooms_ee5d0e11099b"], "declaration": "793cc77b489cd0d45556ea6c7ef57502", "is_tenant_scoped": true}', NULL, 'a61bc1be-d710-4635-8aaf-5474640bb6ef', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "search": {"title": "name", "fields": ["email", "name", "passport"], "analysis_version": 1}, "indexes": ["content_makers_0c35982b2bac", "content_makers_12c2e5f5cebc", "content_makers_362c0dca625a", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73", "content_makers_dc15059fa62e", "content_makers_dd4b3f43e7a5"], "declaration": "6c902c985d39f746161fa8551964dcf3"}', NULL, 'b12397df-5828-40c9-bbdd-32462882d5f9', NULL);
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', '63cfe4d4-4320-4c6c-94b2-7624cb533a6e');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x1e98e0e8824cb2b84b3cf224d0ca91ec8a56488547f93f72bb70eaf25120eaa4', 'c342039b-57f3-4bca-8f6c-528d5286fa5a', '2026-12-24 22:38:02.952639+00', '2126-11-30 22:38:02.941715+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\xeae7ef9d1cab093712ddfef8eea36e1c8ecb85c5861403f06c9bf0cb021022e5', 'c342039b-57f3-4bca-8f6c-528d5286fa5a', NULL, '2126-11-30 22:38:02.95056+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0002');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', 'd29c38c0-9a5e-4d37-aee8-42fd85dba423', '5321b31c-fd9a-457c-91ca-a8ba119fdb00', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-24 22:38:02.146366+00', '2026-12-24 22:38:02.146366+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', 'b771d6a4-e57d-470e-944a-54f1766b21c5', '3bad6527-aafc-4982-926b-41c7f63f7cf7', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-24 22:38:02.146366+00', '2026-12-24 22:38:02.146366+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', 'ce9f86bc-dd06-483f-98e0-284b5983f937', '137db656-c520-4272-abad-2561920aa20b', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-24 22:38:02.470593+00', '2026-12-24 22:38:02.478026+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', '52a9588b-e84b-4e00-a2a7-52f21d4f8396', 'bb0a3ad7-c8f3-4b59-b222-7e788f7d2790', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-24 22:38:02.480211+00', '2026-12-24 22:38:02.485617+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guest', 'e5c68952-8070-4dd7-9d43-59c8898f606a', 'c4b86455-b6f7-44a1-b795-4c97dca71f79', 'guest', NULL, 4, false, '{}', '[]', '2026-12-24 22:38:02.679504+00', '2026-12-24 22:38:02.679504+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('host', 'c8b8d000-9ee3-4dd9-9565-f7ecbe086e34', '235ddd9f-2e33-4980-8377-0dcce016e85e', 'host', NULL, 5, false, '{tenant.members.*}', '[]', '2026-12-24 22:38:02.682522+00', '2026-12-24 22:38:02.685469+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('c342039b-57f3-4bca-8f6c-528d5286fa5a', '0c566b07-0fc8-45b2-a3b6-e0fc63b50569', NULL, NULL, '2026-12-24 22:38:02.941715+00', '2026-12-24 22:38:02.95056+00', '2126-11-30 22:38:02.95056+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', 'ad905639-7d79-4d50-a435-a6715cc4cb43', 'North House', '2026-12-24 22:38:02.462684+00', '2026-12-24 22:38:02.462684+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', '4435f39e-2fa1-4c72-b703-d0be500610f9', 'South House', '2026-12-24 22:38:02.469073+00', '2026-12-24 22:38:02.469073+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('7dc810a0-cccb-4c1b-b71f-8e0782253ecd', '3233d544-75e7-4130-b64e-a92369fb1224', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$/3hZOgqJ+G1gjjyp7gan5Q$RQSVkc7oOFrA1bEpzvOMHPow1m3QGGOa7fc1QIti7+Q', '2026-12-24 22:38:02.564872+00', NULL, NULL, 0, '2026-12-24 22:38:02.564872+00', '2026-12-24 22:38:02.564872+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('d5cbcc7c-a695-46b3-bbe6-787f49a350e7', 'a7a4b072-321e-497e-b972-010aed7f76b2', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$vLaiiXCPElR3RJ8rCrrAGg$egvdTW2fIQPncX92LNSNl75YxvB1cJldWF79PEoesgM', '2026-12-24 22:38:02.60457+00', NULL, NULL, 0, '2026-12-24 22:38:02.60457+00', '2026-12-24 22:38:02.60457+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('5052cea4-8c43-47f0-a30d-df2774fd75fa', '57a14f56-f6f0-495d-b2ba-aae991a001aa', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$7sKIluyzMH4X2iTn04dBLw$VfxptUt2WH4CHir3+j2h2BUd8uLw2o/KoeolJnt8wMQ', '2026-12-24 22:38:02.664249+00', NULL, NULL, 0, '2026-12-24 22:38:02.664249+00', '2026-12-24 22:38:02.66867+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('0c566b07-0fc8-45b2-a3b6-e0fc63b50569', '405ee544-e972-4627-9c26-1bb01a585302', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$tPp9Ins/ptv8FMotARG6iw$DSIWer4Emg6UcsV577lc+XthGIuYad8XlVPdBoF16Jw', '2026-12-24 22:38:02.633831+00', '2026-12-24 22:38:02.941715+00', NULL, 0, '2026-12-24 22:38:02.633831+00', '2026-12-24 22:38:02.633831+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('63cfe4d4-4320-4c6c-94b2-7624cb533a6e', '897f7efe-4818-4c5e-af7e-eb388c00af49', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-24 22:38:02.955565+00', '2026-12-24 22:38:02.955565+00', '127.0.0.1', 0, '2026-12-24 22:38:02.955565+00', '2026-12-24 22:38:02.955565+00');
SELECT pg_catalog.setval('public.masthead_activity_id_seq', 43, true);
SELECT pg_catalog.setval('public.masthead_api_keys_number_seq', 3, true);
SELECT pg_catalog.setval('public.masthead_declarations_position_seq', 2, true);
SELECT pg_catalog.setval('public.masthead_users_number_seq', 5, true);
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_exhibits
    ADD CONSTRAINT content_exhibits_ebc83cadc742 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers
    ADD CONSTRAINT content_makers_3be5b7941764 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_opening
    ADD CONSTRAINT content_opening_3ddd4461ed53 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms
    ADD CONSTRAINT content_rooms_18bd1dd7dd41 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_signage
    ADD CONSTRAINT content_signage_c75c329304a8 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.masthead_activity
    ADD CONSTRAINT masthead_activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_tenant_role_key UNIQUE NULLS NOT DISTINCT (user_id, tenant, role);
ALTER TABLE ONLY public.masthead_changes
    ADD CONSTRAINT masthead_changes_pkey PRIMARY KEY (transaction, collection, id);
ALTER TABLE ONLY public.masthead_claims
    ADD CONSTRAINT masthead_claims_pkey PRIMARY KEY (collection, field, digest);
ALTER TABLE ONLY public.masthead_declarations
    ADD CONSTRAINT masthead_declarations_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_pkey PRIMARY KEY (file_id, version_id);
ALTER TABLE ONLY public.masthead_files
    ADD CONSTRAINT masthead_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_pkey PRIMARY KEY (collection, id);
ALTER TABLE ONLY public.masthead_layouts
    ADD CONSTRAINT masthead_layouts_pkey PRIMARY KEY (collection);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_pkey PRIMARY KEY (issuer, subject);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_issuer_key UNIQUE (user_id, issuer);
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.masthead_revision
    ADD CONSTRAINT masthead_revision_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.masthead_roles
    ADD CONSTRAINT masthead_roles_pkey PRIMARY KEY (machine_name);
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_id_key UNIQUE (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY public.masthead_throttles
    ADD CONSTRAINT masthead_throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_pkey PRIMARY KEY (id);
CREATE INDEX content_exhibits_04c2b372bf69 ON public.content_exhibits USING gin (restorers) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_07151dbe0cca ON public.content_exhibits USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0c9e10850805 ON public.content_exhibits USING btree (maker, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0e817b06fc0b ON public.content_exhibits USING btree (keeper, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_15534e3630d1 ON public.content_exhibits USING btree (wing, number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_24d8e691835c ON public.content_exhibits USING btree (public.masthead_sort_key(wing), number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_3283b2a4d0c3 ON public.content_exhibits USING gin (guides) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_5028b70f8d55 ON public.content_exhibits USING btree (((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6704c18d86e6 ON public.content_exhibits USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6728b0abb894 ON public.content_exhibits USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_exhibits_7a6a1bab56a5 ON public.content_exhibits USING btree (path, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7a80627acf7e ON public.content_exhibits USING btree (wing, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7ca22af9cc06 ON public.content_exhibits USING btree (public.masthead_sort_key(path), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_876d526bd859 ON public.content_exhibits USING btree (public.masthead_sort_key((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_87f81d3e9c93 ON public.content_exhibits USING btree (price, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_976b4e06ca9c ON public.content_exhibits__words USING gin (((open_words || guarded_words)));
CREATE UNIQUE INDEX content_exhibits_b5db87bf4348 ON public.content_exhibits USING btree (id) WHERE is_latest;
CREATE INDEX content_exhibits_bd6e041e43cd ON public.content_exhibits USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by, status) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_ca0790832a13 ON public.content_exhibits USING btree (number, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_d1fd4da8bd0c ON public.content_exhibits USING btree (public.masthead_sort_key((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_de38c89541aa ON public.content_exhibits USING btree (id) WHERE is_live;
CREATE INDEX content_exhibits_e3a243065b95 ON public.content_exhibits USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_exhibits_e79089fe19c4 ON public.content_exhibits USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_ebdbbf57b22a ON public.content_exhibits USING btree (public.masthead_sort_key(wing), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_fdd7c3c39370 ON public.content_exhibits USING btree (((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_0c35982b2bac ON public.content_makers USING btree (email, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_12c2e5f5cebc ON public.content_makers USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_362c0dca625a ON public.content_makers USING btree (public.masthead_sort_key(name), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_4b382ecf6d55 ON public.content_makers__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_makers_5212e04df108 ON public.content_makers USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_79032391fbaa ON public.content_makers USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9e8cc3ed43f9 ON public.content_makers USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9f762bd5de3b ON public.content_makers USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_makers_a5346a77f902 ON public.content_makers USING btree (name, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_makers_d1ffc05577ae ON public.content_makers USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_makers_d9fd3f45eb73 ON public.content_makers USING btree (id) WHERE is_live;
CREATE INDEX content_makers_dc15059fa62e ON public.content_makers USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_makers_dd4b3f43e7a5 ON public.content_makers USING btree (public.masthead_sort_key(email), id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_097f5a65375e ON public.content_opening USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_1346a208fd91 ON public.content_opening USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_opening_225872b5dd5f ON public.content_opening USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_38b466750a39 ON public.content_opening USING btree (id) WHERE is_live;
CREATE INDEX content_opening_3e7db181a2a0 ON public.content_opening USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_6b3547db3e40 ON public.content_opening USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_opening_c111b994b8b5 ON public.content_opening USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_c90bfcedcf27 ON public.content_opening USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_rooms_0f6e6d82bbf9 ON public.content_rooms USING btree (id) WHERE is_live;
CREATE INDEX content_rooms_189e543ec845 ON public.content_rooms USING btree (tenant, public.masthead_sort_key(code), id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_2848ac5eca8e ON public.content_rooms USING btree (id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_rooms_384c999229cf ON public.content_rooms USING btree (id) WHERE is_latest;
CREATE INDEX content_rooms_8fdccc87f953 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_9739139fea43 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_rooms_c6040bd12c5c ON public.content_rooms__words USING gin (((regexp_replace((strip((open_words || guarded_words)))::text, '''([^'']+)'''::text, ((''''::text || "left"(encode(int4send(hashtext(tenant)), 'base64'::text), 4)) || '\1'''::text), 'g'::text))::tsvector));
CREATE INDEX content_rooms_cb1280e65d71 ON public.content_rooms USING btree (tenant, code, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_d81733bb1a1e ON public.content_rooms USING btree (tenant, updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_dc9153ddfb3b ON public.content_rooms USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_rooms_ee5d0e11099b ON public.content_rooms USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_267d4a3391f5 ON public.content_signage USING btree (tenant, updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_signage_2b2e185697a0 ON public.content_signage USING btree (id) WHERE is_latest;
CREATE INDEX content_signage_42e85012fde3 ON public.content_signage USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_570a9d69fe9e ON public.content_signage USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_8055ec2e168f ON public.content_signage USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_signage_8e50cf3000a6 ON public.content_signage USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE UNIQUE INDEX content_signage_91270a9739dd ON public.content_signage USING btree (id) WHERE is_live;
CREATE INDEX content_signage_95ba6694a838 ON public.content_signage USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX masthead_activity_by_action ON public.masthead_activity USING btree (action, at, id);
CREATE INDEX masthead_activity_by_actor_id ON public.masthead_activity USING btree (actor_id, at, id) WHERE (actor_id IS NOT NULL);
CREATE INDEX masthead_activity_by_area ON public.masthead_activity USING btree (split_part(action, '.'::text, 1), at, id);
CREATE INDEX masthead_activity_by_collection ON public.masthead_activity USING btree (collection, at, id) WHERE (collection IS NOT NULL);
CREATE INDEX masthead_activity_by_request_id ON public.masthead_activity USING btree (request_id, at, id);
CREATE INDEX masthead_activity_by_target_id ON public.masthead_activity USING btree (target_id, at, id) WHERE (target_id IS NOT NULL);
CREATE INDEX masthead_activity_by_tenant ON public.masthead_activity USING btree (tenant, at, id) WHERE (tenant IS NOT NULL);
CREATE INDEX masthead_activity_by_time ON public.masthead_activity USING btree (at, id);
CREATE INDEX masthead_assignments_role ON public.masthead_assignments USING btree (role);
CREATE INDEX masthead_assignments_tenant ON public.masthead_assignments USING btree (tenant);
CREATE INDEX masthead_changes_position ON public.masthead_changes USING btree (transaction, "position");
CREATE INDEX masthead_claims_document ON public.masthead_claims USING btree (document_id);
CREATE INDEX masthead_file_uses_document ON public.masthead_file_uses USING btree (collection, document_id);
CREATE INDEX masthead_files_expiry ON public.masthead_files USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX masthead_heads_tenant ON public.masthead_heads USING btree (tenant);
CREATE INDEX masthead_refresh_tokens_expiry ON public.masthead_refresh_tokens USING btree (expires_at);
CREATE INDEX masthead_refresh_tokens_session ON public.masthead_refresh_tokens USING btree (session_id);
CREATE INDEX masthead_sessions_expiry ON public.masthead_sessions USING btree (expires_at);
CREATE INDEX masthead_sessions_user ON public.masthead_sessions USING btree (user_id);
CREATE INDEX masthead_throttles_expiry ON public.masthead_throttles USING btree (expires_at);
CREATE UNIQUE INDEX masthead_users_email ON public.masthead_users USING btree (email);
CREATE UNIQUE INDEX masthead_users_username ON public.masthead_users USING btree (lower(username));
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_exhibits(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_makers(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_rooms(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.masthead_files(id);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.masthead_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
