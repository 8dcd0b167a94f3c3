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
CREATE TABLE public.content_members (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    nickname text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_members__words (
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
ALTER TABLE ONLY public.content_members__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_members__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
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
CREATE TABLE public.content_stops (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    topic uuid,
    number integer,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_stops__words (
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
ALTER TABLE ONLY public.content_stops__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_stops__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_topics (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    path text,
    title text,
    keywords text[] DEFAULT '{}'::text[] NOT NULL,
    parent uuid,
    _position numeric,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_topics__words (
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
ALTER TABLE ONLY public.content_topics__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_topics__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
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
CREATE TABLE public.masthead_cascades (
    collection text NOT NULL,
    id uuid NOT NULL,
    cause_collection text NOT NULL,
    cause_id uuid NOT NULL
);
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
CREATE TABLE public.masthead_old_paths (
    collection text NOT NULL,
    digest bytea NOT NULL,
    document_id uuid NOT NULL,
    path text NOT NULL,
    left_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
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
CREATE TABLE public.masthead_submissions (
    key bytea NOT NULL,
    content_digest bytea NOT NULL,
    outcome text,
    running_until timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone DEFAULT now() NOT NULL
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
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', '2907e3f1-561c-4dab-a3be-e97e4163f7f8', '2026-12-25 00:50:43.54204+00', '2026-12-25 00:50:43.54204+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', '{8f7e1635-b6af-42b9-a3bd-28a1f0538eac,095e07b8-1b3c-47ba-b0bf-7296d7c44dd4}', '8665502b-f5bf-4046-aba0-b851fad5829e', '{8665502b-f5bf-4046-aba0-b851fad5829e,cc4595dc-477e-431f-9d15-5b8202c90aa4}', '7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', '{aefbf6dc-b1dc-40f8-ba1d-edbe90b31884}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "dca2df4e-c8bc-4472-839d-63fd4aa33acc", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "b87f8b03-558e-47cc-8acd-6ddf971a8363", "since": null, "back_at": null}]', '[{"by": "8f7e1635-b6af-42b9-a3bd-28a1f0538eac", "id": "4ed713b3-19dd-4452-8a38-928868a3499b", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7f6ca9be-5317-42a4-8a56-92f4ad4b0d9e", "image": "cde65405-7082-43b5-ab79-953de1bd1fd8", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', 'e505da1e-743e-49c8-867a-a1d05b976163', '2026-12-25 00:50:43.54204+00', '2026-12-25 00:50:43.57435+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', '{8f7e1635-b6af-42b9-a3bd-28a1f0538eac,095e07b8-1b3c-47ba-b0bf-7296d7c44dd4}', '8665502b-f5bf-4046-aba0-b851fad5829e', '{8665502b-f5bf-4046-aba0-b851fad5829e,cc4595dc-477e-431f-9d15-5b8202c90aa4}', '7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', '{aefbf6dc-b1dc-40f8-ba1d-edbe90b31884}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "dca2df4e-c8bc-4472-839d-63fd4aa33acc", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "b87f8b03-558e-47cc-8acd-6ddf971a8363", "since": null, "back_at": null}]', '[{"by": "8f7e1635-b6af-42b9-a3bd-28a1f0538eac", "id": "4ed713b3-19dd-4452-8a38-928868a3499b", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7f6ca9be-5317-42a4-8a56-92f4ad4b0d9e", "image": "cde65405-7082-43b5-ab79-953de1bd1fd8", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', '2026-12-25 00:50:43.54204+00', '2026-12-25 00:50:43.580637+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', '095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', '{8f7e1635-b6af-42b9-a3bd-28a1f0538eac,095e07b8-1b3c-47ba-b0bf-7296d7c44dd4}', '8665502b-f5bf-4046-aba0-b851fad5829e', '{8665502b-f5bf-4046-aba0-b851fad5829e,cc4595dc-477e-431f-9d15-5b8202c90aa4}', '7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', '{aefbf6dc-b1dc-40f8-ba1d-edbe90b31884}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "dca2df4e-c8bc-4472-839d-63fd4aa33acc", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "b87f8b03-558e-47cc-8acd-6ddf971a8363", "since": null, "back_at": null}]', '[{"by": "8f7e1635-b6af-42b9-a3bd-28a1f0538eac", "id": "4ed713b3-19dd-4452-8a38-928868a3499b", "text": "Tempus fugit", "block_type": "quote"}, {"id": "7f6ca9be-5317-42a4-8a56-92f4ad4b0d9e", "image": "cde65405-7082-43b5-ab79-953de1bd1fd8", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('5f9c4480-5cc5-495c-af9e-4bda8188546a', 'bd2c162d-1944-4c91-b396-7f6e175645aa', '2026-12-25 00:50:43.588166+00', '2026-12-25 00:50:43.591595+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('a055e8e3-28b7-4bce-ab2d-f83e980af363', '4dd47f91-3bcd-44ce-acf3-ed28d6256b18', '2026-12-25 00:50:43.594218+00', '2026-12-25 00:50:43.594218+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', '2026-12-25 00:50:43.597467+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', 'e505da1e-743e-49c8-867a-a1d05b976163', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':5C ''clock'':2A ''drips'':4C ''fugit'':10B ''it'':3C,5C ''old'':7C ''s'':6C ''tall'':8B ''tempus'':9B ''water'':1A', '{"''clock'':2A ''water'':1A","''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', 'e505da1e-743e-49c8-867a-a1d05b976163', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':4C ''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':6C ''clock'':3A ''drips'':5C ''fugit'':11B ''great'':1A ''it'':4C,6C ''old'':8C ''s'':7C ''tall'':9B ''tempus'':10B ''water'':2A', '{"''clock'':3A ''great'':1A ''water'':2A","''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('58d33e1a-a09e-445a-9b3d-189284d1859c', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':4C ''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('5f9c4480-5cc5-495c-af9e-4bda8188546a', 'bd2c162d-1944-4c91-b396-7f6e175645aa', '', '{}', '{title}', '''globe'':1A', '{''globe'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('a055e8e3-28b7-4bce-ab2d-f83e980af363', '4dd47f91-3bcd-44ce-acf3-ed28d6256b18', '', '{}', '{title}', '''vase'':1A', '{''vase'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', '1a36987b-238b-4791-a213-c1c2b1e7724a', '2026-12-25 00:50:43.093866+00', '2026-12-25 00:50:43.093866+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('8f7e1635-b6af-42b9-a3bd-28a1f0538eac', 'c1d4491d-70c6-4585-8cba-39698c9a019b', '2026-12-25 00:50:43.48838+00', '2026-12-25 00:50:43.48838+00', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', '1a36987b-238b-4791-a213-c1c2b1e7724a', '', '{}', '{name}', '''ines'':1A', '{''ines'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('8f7e1635-b6af-42b9-a3bd-28a1f0538eac', 'c1d4491d-70c6-4585-8cba-39698c9a019b', '', '{}', '{name}', '''omar'':1A', '{''omar'':1A}', '{email,passport}', '''com'' ''example'' ''omar'' ''x123''', '{"''com'':3B ''example'':2B ''omar'':1B",''x123'':1B}', NULL);
INSERT INTO public.content_members (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, nickname, is_latest, is_live) VALUES ('cc4595dc-477e-431f-9d15-5b8202c90aa4', '5b162147-8ace-45a8-b09c-ae5e60b221db', '2026-12-25 00:50:43.721486+00', '2026-12-25 00:50:43.721486+00', NULL, NULL, NULL, 'Countess', true, true);
INSERT INTO public.content_members__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('cc4595dc-477e-431f-9d15-5b8202c90aa4', '5b162147-8ace-45a8-b09c-ae5e60b221db', '', '{}', '{nickname}', '''countess'':1A', '{''countess'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', '6f2cbc9b-52d5-4462-8143-f5ad8f19026b', '1970-01-01 00:00:00+00', '2026-12-25 00:50:43.636524+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('85d5131a-a27d-4b00-adf7-1c86fcae9ada', 'b886174b-9ddf-4f74-aaf5-3b1a1e4d747a', '2026-12-25 00:50:43.601445+00', '2026-12-25 00:50:43.601445+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('4cfb361f-539d-4429-af5e-a653cf28fe80', '1ef5b34b-cdac-4cfe-9073-8011257962c6', '2026-12-25 00:50:43.622638+00', '2026-12-25 00:50:43.622638+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('17288bc3-2ca3-4178-ac92-e6f8acfee0b7', 'a6aa44d2-168b-466f-a72f-d006818d0f46', '2026-12-25 00:50:43.630241+00', '2026-12-25 00:50:43.630241+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('85d5131a-a27d-4b00-adf7-1c86fcae9ada', 'b886174b-9ddf-4f74-aaf5-3b1a1e4d747a', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('4cfb361f-539d-4429-af5e-a653cf28fe80', '1ef5b34b-cdac-4cfe-9073-8011257962c6', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'south');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('17288bc3-2ca3-4178-ac92-e6f8acfee0b7', 'a6aa44d2-168b-466f-a72f-d006818d0f46', '', '{}', '{code}', '''b2'':1A', '{''b2'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'bc451091-6bbd-466f-b1fe-836661efc808', '1970-01-01 00:00:00+00', '2026-12-25 00:50:43.618279+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '9b6bf5ff-1236-4708-83c7-05911330d0da', '1970-01-01 00:00:00+00', '2026-12-25 00:50:43.628029+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.content_stops (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, topic, number, is_latest, is_live) VALUES ('e02acab2-2339-42cb-9ce0-f94625c1c625', 'a6b5671b-582b-46ac-a9be-39120c72764e', '2026-12-25 00:50:43.693537+00', '2026-12-25 00:50:43.693537+00', NULL, NULL, NULL, '92236780-d0b1-45f0-9dc3-5bba98e21fb6', 1, true, true);
INSERT INTO public.content_stops (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, topic, number, is_latest, is_live) VALUES ('a0325089-b94d-4b9a-8eb7-1673e895cdbf', 'f95ada41-16e9-4641-848d-4aeffb43d647', '2026-12-25 00:50:43.693582+00', '2026-12-25 00:50:43.693582+00', NULL, '2026-12-25 00:50:43.714485+00', NULL, '0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', 1, false, false);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('1e9c8770-72f6-49db-8195-0c66e1db429d', 'f6cc2742-4b85-4bf3-9556-f4bbce27d627', '2026-12-25 00:50:43.656918+00', '2026-12-25 00:50:43.656918+00', NULL, NULL, NULL, 'sundials', 'Sundials', '{sun,shade}', '92236780-d0b1-45f0-9dc3-5bba98e21fb6', 179815984365691800000000000000000000, true, true);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('92236780-d0b1-45f0-9dc3-5bba98e21fb6', 'b2f88520-eb77-471e-9d9b-5b0e831b66b7', '2026-12-25 00:50:43.645198+00', '2026-12-25 00:50:43.645198+00', NULL, NULL, NULL, 'time', 'Time', '{}', NULL, 179815984364519800000000000000000000, false, false);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('92236780-d0b1-45f0-9dc3-5bba98e21fb6', '0afa0fd8-0123-459d-8913-435e39205f28', '2026-12-25 00:50:43.645198+00', '2026-12-25 00:50:43.671399+00', NULL, NULL, NULL, 'clocks', 'Time', '{}', NULL, 179815984364519800000000000000000000, true, true);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('c5c614af-45bc-4eb2-bcbe-da3816ac076b', '2bf47046-f77e-4b8b-9343-b5c25ed114b9', '2026-12-25 00:50:43.645227+00', '2026-12-25 00:50:43.645227+00', NULL, NULL, NULL, 'maps', 'Maps', '{}', NULL, 179815984364519750000000000000000000, true, true);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', '0f9905fa-b726-45ed-8e80-12c557a2c939', '2026-12-25 00:50:43.645237+00', '2026-12-25 00:50:43.645237+00', NULL, '2026-12-25 00:50:43.70776+00', NULL, 'gone', 'Gone', '{}', NULL, 179815984364523700000000000000000000, false, false);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('c5c614af-45bc-4eb2-bcbe-da3816ac076b', '2bf47046-f77e-4b8b-9343-b5c25ed114b9', '', '{}', '{title}', '''maps'':1A', '{''maps'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', '0f9905fa-b726-45ed-8e80-12c557a2c939', '', '{}', '{title}', '''gone'':1A', '{''gone'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('1e9c8770-72f6-49db-8195-0c66e1db429d', 'f6cc2742-4b85-4bf3-9556-f4bbce27d627', '', '{}', '{title,keywords}', '''shade'':3B ''sun'':2B ''sundials'':1A', '{''sundials'':1A,"''shade'':2B ''sun'':1B"}', '{}', '', '{}', NULL);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('92236780-d0b1-45f0-9dc3-5bba98e21fb6', '0afa0fd8-0123-459d-8913-435e39205f28', '', '{}', '{title}', '''time'':1A', '{''time'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-25 00:50:43.109792+00', 'document.create', NULL, 'test', NULL, NULL, 'e9680548b9a9d291cad12731', 'makers', '095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', '1a36987b-238b-4791-a213-c1c2b1e7724a', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-25 00:50:43.280972+00', 'tenant.create', NULL, 'test', 'north', NULL, '1782dbc77c7def5105501453', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-25 00:50:43.282455+00', 'tenant.create', NULL, 'test', 'south', NULL, 'cd4a8583b2c3263187684c87', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-25 00:50:43.285482+00', 'role.create', NULL, 'test', NULL, NULL, '0f018717db25ea45d686b791', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-25 00:50:43.287201+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '25a85a7d6c634d5650e00377', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-25 00:50:43.288744+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '6b5472fd27e902856836c531', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-25 00:50:43.29076+00', 'role.create', NULL, 'test', NULL, NULL, 'a9494c9328e64ac5313f994c', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-25 00:50:43.292167+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'ed6bc31cad6188827cf48f81', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-25 00:50:43.313253+00', 'role.setPolicies', NULL, 'test', NULL, NULL, 'd45ba357dd5f8f49260b9a54', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-25 00:50:43.360728+00', 'user.create', NULL, 'test', NULL, NULL, 'b10c780f1b8fcfd14fcceff2', NULL, '8ae799b6-f70b-49ac-81a3-d88a1adc9614', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-25 00:50:43.38763+00', 'user.create', NULL, 'test', NULL, NULL, 'f911a7769a1589c034cd607f', NULL, '693bd896-2a0c-4d61-9681-5bf4b83d8273', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-25 00:50:43.425856+00', 'user.create', NULL, 'test', NULL, NULL, 'ef20a285ffcd76149c8e7031', NULL, 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-25 00:50:43.451715+00', 'user.create', NULL, 'test', NULL, NULL, 'ec98594314e0bf50df6ffb41', NULL, '8665502b-f5bf-4046-aba0-b851fad5829e', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-25 00:50:43.457148+00', 'user.setRoles', NULL, 'test', 'north', NULL, '07e9642eebb305b193e250bd', NULL, '8665502b-f5bf-4046-aba0-b851fad5829e', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-25 00:50:43.459279+00', 'role.create', NULL, 'test', NULL, NULL, '7e5346bb212c45a2309d845d', NULL, 'guest', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-25 00:50:43.462442+00', 'role.create', NULL, 'test', NULL, NULL, '4cb31a53d51d9f50318b1c53', NULL, 'host', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-25 00:50:43.464136+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '30cf5fe7987d833c70f7265a', NULL, 'host', NULL, '{abilities}', '{"added": ["tenant.members.*"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-25 00:50:43.466863+00', 'apiKey.create', NULL, 'test', 'south', NULL, 'be531a1b998611141adaa718', NULL, 'e3f6a71c-d7b7-47cf-aa0f-e695afca8f77', NULL, '{}', '{"roles": ["host"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-25 00:50:43.480803+00', 'user.setRoles', 'e3f6a71c-d7b7-47cf-aa0f-e695afca8f77', 'key:Reception', 'south', '127.0.0.1', '318346027821d8636ec9d291', NULL, '8665502b-f5bf-4046-aba0-b851fad5829e', NULL, '{roles}', '{"added": ["guest"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-25 00:50:43.507596+00', 'document.create', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '7e07047d3d4e070b7660f680', 'makers', '8f7e1635-b6af-42b9-a3bd-28a1f0538eac', 'c1d4491d-70c6-4585-8cba-39698c9a019b', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-25 00:50:43.521107+00', 'file.upload', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, 'd60a2f2414fefb121c9660c4', 'exhibits', '7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-25 00:50:43.525942+00', 'file.upload', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, 'a010305f242185efff36f70d', 'exhibits', 'aefbf6dc-b1dc-40f8-ba1d-edbe90b31884', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-25 00:50:43.531725+00', 'file.upload', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '8c70f3f00210e5dc9d4b11c9', 'exhibits', 'cde65405-7082-43b5-ab79-953de1bd1fd8', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-25 00:50:43.559772+00', 'document.create', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, 'd51951c6bdf19367a3cc668e', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c', '2907e3f1-561c-4dab-a3be-e97e4163f7f8', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-25 00:50:43.570904+00', 'document.update', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '79208cd865a606e582165236', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c', 'e505da1e-743e-49c8-867a-a1d05b976163', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-25 00:50:43.577671+00', 'document.changeStatus', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '51333a99c1361c64d0b050ff', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c', 'e505da1e-743e-49c8-867a-a1d05b976163', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-25 00:50:43.583953+00', 'document.update', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, 'edc9a0bf918d791e3ac22cb2', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-25 00:50:43.590047+00', 'document.create', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '80a45103a843c3abe3b246e7', 'exhibits', '5f9c4480-5cc5-495c-af9e-4bda8188546a', 'bd2c162d-1944-4c91-b396-7f6e175645aa', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-25 00:50:43.593104+00', 'document.changeStatus', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '8ee404f61f8e3c1e29210320', 'exhibits', '5f9c4480-5cc5-495c-af9e-4bda8188546a', 'bd2c162d-1944-4c91-b396-7f6e175645aa', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-25 00:50:43.595897+00', 'document.create', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '5925919ae0b4ac3b42a0b4ea', 'exhibits', 'a055e8e3-28b7-4bce-ab2d-f83e980af363', '4dd47f91-3bcd-44ce-acf3-ed28d6256b18', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-25 00:50:43.599331+00', 'document.delete', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '49c8fd430af8e4361c11ab09', 'exhibits', 'a055e8e3-28b7-4bce-ab2d-f83e980af363', '4dd47f91-3bcd-44ce-acf3-ed28d6256b18', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-25 00:50:43.611536+00', 'document.create', NULL, 'seed', 'north', NULL, 'c632fc4a5f9af33090a624ae', 'rooms', '85d5131a-a27d-4b00-adf7-1c86fcae9ada', 'b886174b-9ddf-4f74-aaf5-3b1a1e4d747a', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-25 00:50:43.621891+00', 'document.update', NULL, 'seed', 'north', NULL, '6bd7f8ed4589341207758cdf', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'bc451091-6bbd-466f-b1fe-836661efc808', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-25 00:50:43.623803+00', 'document.create', NULL, 'seed', 'south', NULL, 'dada8cce910a20eded270a07', 'rooms', '4cfb361f-539d-4429-af5e-a653cf28fe80', '1ef5b34b-cdac-4cfe-9073-8011257962c6', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-25 00:50:43.629567+00', 'document.update', NULL, 'seed', 'south', NULL, '9572373196b3b76e6fbcc17a', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '9b6bf5ff-1236-4708-83c7-05911330d0da', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-25 00:50:43.631345+00', 'document.create', NULL, 'seed', 'north', NULL, '72a549ee6fe68af97df3ec25', 'rooms', '17288bc3-2ca3-4178-ac92-e6f8acfee0b7', 'a6aa44d2-168b-466f-a72f-d006818d0f46', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-25 00:50:43.63969+00', 'document.update', NULL, 'seed', NULL, NULL, '2698b67c51bcd80cd60cfd8f', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', '6f2cbc9b-52d5-4462-8143-f5ad8f19026b', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-25 00:50:43.640461+00', 'action.call', NULL, NULL, NULL, NULL, '5327d90b5b8e6452e18fa4c6', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 0.2}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (39, '2026-12-25 00:50:43.654406+00', 'document.create', NULL, 'test', NULL, NULL, 'b7df9a49e2ef88a478cf39fb', 'topics', '92236780-d0b1-45f0-9dc3-5bba98e21fb6', 'b2f88520-eb77-471e-9d9b-5b0e831b66b7', '{title}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (40, '2026-12-25 00:50:43.654539+00', 'document.create', NULL, 'test', NULL, NULL, 'b7df9a49e2ef88a478cf39fb', 'topics', 'c5c614af-45bc-4eb2-bcbe-da3816ac076b', '2bf47046-f77e-4b8b-9343-b5c25ed114b9', '{title}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (41, '2026-12-25 00:50:43.654545+00', 'document.create', NULL, 'test', NULL, NULL, 'b7df9a49e2ef88a478cf39fb', 'topics', '0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', '0f9905fa-b726-45ed-8e80-12c557a2c939', '{title}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (42, '2026-12-25 00:50:43.663437+00', 'document.create', NULL, 'test', NULL, NULL, '718e09ac011ba29c0665d23a', 'topics', '1e9c8770-72f6-49db-8195-0c66e1db429d', 'f6cc2742-4b85-4bf3-9556-f4bbce27d627', '{title,parent,keywords}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (43, '2026-12-25 00:50:43.680386+00', 'document.update', NULL, 'test', NULL, NULL, '4ca40b8a509bf10527d76651', 'topics', '92236780-d0b1-45f0-9dc3-5bba98e21fb6', '0afa0fd8-0123-459d-8913-435e39205f28', '{path}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (44, '2026-12-25 00:50:43.69054+00', 'document.move', NULL, 'test', NULL, NULL, '5eb6770c537cfc7cd090816c', 'topics', 'c5c614af-45bc-4eb2-bcbe-da3816ac076b', '2bf47046-f77e-4b8b-9343-b5c25ed114b9', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (45, '2026-12-25 00:50:43.704901+00', 'document.create', NULL, 'test', NULL, NULL, '07895cb6df71d680bd4b3970', 'stops', 'e02acab2-2339-42cb-9ce0-f94625c1c625', 'a6b5671b-582b-46ac-a9be-39120c72764e', '{topic,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (46, '2026-12-25 00:50:43.70494+00', 'document.create', NULL, 'test', NULL, NULL, '07895cb6df71d680bd4b3970', 'stops', 'a0325089-b94d-4b9a-8eb7-1673e895cdbf', 'f95ada41-16e9-4641-848d-4aeffb43d647', '{topic,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (47, '2026-12-25 00:50:43.710832+00', 'document.delete', NULL, 'test', NULL, NULL, '25adfd91d6403655ea90cbf2', 'topics', '0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', '0f9905fa-b726-45ed-8e80-12c557a2c939', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (48, '2026-12-25 00:50:43.717686+00', 'document.delete', NULL, 'test:cascade', NULL, NULL, '25adfd91d6403655ea90cbf2', 'stops', 'a0325089-b94d-4b9a-8eb7-1673e895cdbf', 'f95ada41-16e9-4641-848d-4aeffb43d647', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (49, '2026-12-25 00:50:43.730793+00', 'document.create', NULL, 'test', NULL, NULL, '5a0171fcf7f5719463aa4344', 'members', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', '5b162147-8ace-45a8-b09c-ae5e60b221db', '{nickname}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (50, '2026-12-25 00:50:43.733916+00', 'apiKey.create', NULL, 'test', 'south', NULL, '6b4f8a6b586dc1adf749026a', NULL, '5e28821f-3e4f-4a57-adc6-3435cc0b2bc5', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (51, '2026-12-25 00:50:43.734989+00', 'apiKey.create', NULL, 'test', NULL, NULL, '018daf496e48491e2787178e', NULL, 'b78d094d-96fa-4ff5-b06e-41d38c11da08', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (52, '2026-12-25 00:50:43.736555+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, 'c414bc5011e7871bdb7d580f', NULL, 'b78d094d-96fa-4ff5-b06e-41d38c11da08', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (53, '2026-12-25 00:50:43.763768+00', 'session.signIn', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, NULL, '659647bfd8a593f9d1cdaa09', NULL, 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (54, '2026-12-25 00:50:43.77465+00', 'user.signUp', 'ecf468a3-aca7-4a35-9574-1a5e92caf5ce', NULL, NULL, '127.0.0.1', '509483f136063e67111d480a', NULL, 'ecf468a3-aca7-4a35-9574-1a5e92caf5ce', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('e3f6a71c-d7b7-47cf-aa0f-e695afca8f77', 1, '\x95d5a83cf02dabb062f0d1c8118923aa542f5f5ebe31678494d61ecdc567d9bb', 'Reception', 'mhk_LCg8sV', '{host}', 'south', NULL, '2026-12-25 00:50:43.464663+00', NULL, '2026-12-25 00:50:43.468538+00', NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('5e28821f-3e4f-4a57-adc6-3435cc0b2bc5', 2, '\xb792e9535cdae25d5521544becfb51359719335d35c553df01fd457803b1e1e3', 'Doors', 'mhk_6eBw8R', '{guard}', 'south', NULL, '2026-12-25 00:50:43.73246+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('b78d094d-96fa-4ff5-b06e-41d38c11da08', 3, '\x8336763872774f03f99688dd9742950cba041649e59637cf2eba4de6c7ab6e69', 'Old doors', 'mhk_xSvZcl', '{guard}', NULL, NULL, '2026-12-25 00:50:43.734151+00', NULL, NULL, '2026-12-25 00:50:43.735283+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, 'curator', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('8665502b-f5bf-4046-aba0-b851fad5829e', NULL, 'keeper', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('8665502b-f5bf-4046-aba0-b851fad5829e', 'north', 'guard', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('8665502b-f5bf-4046-aba0-b851fad5829e', 'south', 'guest', true);
INSERT INTO public.masthead_cascades (collection, id, cause_collection, cause_id) VALUES ('stops', 'a0325089-b94d-4b9a-8eb7-1673e895cdbf', 'topics', '0465c0d6-2e9c-40c7-b025-4d4c66a40cc5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', '8f7e1635-b6af-42b9-a3bd-28a1f0538eac');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', '5f9c4480-5cc5-495c-af9e-4bda8188546a');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', '5f9c4480-5cc5-495c-af9e-4bda8188546a');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', '5f9c4480-5cc5-495c-af9e-4bda8188546a');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', '85d5131a-a27d-4b00-adf7-1c86fcae9ada');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', '4cfb361f-539d-4429-af5e-a653cf28fe80');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', '17288bc3-2ca3-4178-ac92-e6f8acfee0b7');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('topics', 'path', '\x1c0e24f8793d2cf7a84e94cca78059aa43ce9318f35ebf3b958755a8eb64db41', 'c5c614af-45bc-4eb2-bcbe-da3816ac076b');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('topics', 'path', '\xd4c3ecdacd216b8cf17ca2a9e07c619fbe38ae567b0e5731d70b28d74bde30b7', '1e9c8770-72f6-49db-8195-0c66e1db429d');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('topics', 'path', '\x2a696452eccad60c09b861ed20ef34e9af39fec6125ebc73299c185ebc0c70aa', '92236780-d0b1-45f0-9dc3-5bba98e21fb6');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('stops', 'number,topic', '\x04eeb44ffe78d7f353303f05907e0fabb349d5c7d2a9754b9408246f91082cb9', 'e02acab2-2339-42cb-9ce0-f94625c1c625');
INSERT INTO public.masthead_declarations (digest, "position") VALUES ('5d7fd1cdc8c474b44683144a6339eb57', 1);
INSERT INTO public.masthead_declarations (digest, "position") VALUES ('d6e6124983243f9ae481da2c95bce293', 2);
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', '2907e3f1-561c-4dab-a3be-e97e4163f7f8', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('aefbf6dc-b1dc-40f8-ba1d-edbe90b31884', '2907e3f1-561c-4dab-a3be-e97e4163f7f8', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('cde65405-7082-43b5-ab79-953de1bd1fd8', '2907e3f1-561c-4dab-a3be-e97e4163f7f8', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', 'e505da1e-743e-49c8-867a-a1d05b976163', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('aefbf6dc-b1dc-40f8-ba1d-edbe90b31884', 'e505da1e-743e-49c8-867a-a1d05b976163', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('cde65405-7082-43b5-ab79-953de1bd1fd8', 'e505da1e-743e-49c8-867a-a1d05b976163', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('aefbf6dc-b1dc-40f8-ba1d-edbe90b31884', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('cde65405-7082-43b5-ab79-953de1bd1fd8', '70df47dd-0727-4aeb-aafd-11b0b6f8f134', 'exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('7cb3a9d3-2dcf-4efb-a763-be3ce6bcfa2e', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('aefbf6dc-b1dc-40f8-ba1d-edbe90b31884', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('cde65405-7082-43b5-ab79-953de1bd1fd8', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('0859144d-5cd4-4c2e-813b-7fd86f62a249');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '095e07b8-1b3c-47ba-b0bf-7296d7c44dd4', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '8f7e1635-b6af-42b9-a3bd-28a1f0538eac', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '58d33e1a-a09e-445a-9b3d-189284d1859c', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '5f9c4480-5cc5-495c-af9e-4bda8188546a', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'a055e8e3-28b7-4bce-ab2d-f83e980af363', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '85d5131a-a27d-4b00-adf7-1c86fcae9ada', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '4cfb361f-539d-4429-af5e-a653cf28fe80', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '17288bc3-2ca3-4178-ac92-e6f8acfee0b7', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '92236780-d0b1-45f0-9dc3-5bba98e21fb6', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', 'c5c614af-45bc-4eb2-bcbe-da3816ac076b', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '1e9c8770-72f6-49db-8195-0c66e1db429d', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('stops', 'e02acab2-2339-42cb-9ce0-f94625c1c625', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('stops', 'a0325089-b94d-4b9a-8eb7-1673e895cdbf', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('members', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "default": "\"closed\"", "column_type": "TEXT", "has_default": true}], "indexes": ["content_opening_097f5a65375e", "content_opening_1346a208fd91", "content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true, "declaration": "ab1c9c0ad41e66a8b1b61f79b1308871"}', NULL, 'e66e29b2-8ad1-4cc2-b9aa-be5df57b1092', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_267d4a3391f5", "content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_570a9d69fe9e", "content_signage_8055ec2e168f", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "declaration": "4dd82ca1260b47b9a74ab07e1056b41b", "is_tenant_scoped": true}', NULL, '542079ce-9626-4a77-bf6f-fd5af40e1037', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "default": "false", "column_type": "BOOLEAN", "has_default": true}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "search": {"title": "title", "fields": ["notes", "panels.quote.text", "size.note", "story", "title"], "analysis_version": 1}, "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_24d8e691835c", "content_exhibits_3283b2a4d0c3", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_7ca22af9cc06", "content_exhibits_876d526bd859", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_bd6e041e43cd", "content_exhibits_ca0790832a13", "content_exhibits_d1fd4da8bd0c", "content_exhibits_de38c89541aa", "content_exhibits_e3a243065b95", "content_exhibits_e79089fe19c4", "content_exhibits_ebdbbf57b22a", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"], "declaration": "96683cd93b90e5693f9493bc277d52a6"}', NULL, '94913543-ecaf-45cc-82ca-22c99ef2f0fe', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "search": {"title": "code", "fields": ["code"], "analysis_version": 1}, "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_189e543ec845", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_d81733bb1a1e", "content_rooms_dc9153ddfb3b", "content_rooms_ee5d0e11099b"], "declaration": "793cc77b489cd0d45556ea6c7ef57502", "is_tenant_scoped": true}', NULL, '1ca99054-3603-4d98-9d76-67bf0b04d4a7', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('topics', '{"name": "topics", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "column_type": "TEXT"}, {"kind": "Text", "name": "keywords", "is_list": true, "column_type": "TEXT[]"}, {"kind": "Relation", "name": "parent", "target": "topics", "column_type": "UUID"}], "search": {"title": "title", "fields": ["keywords", "title"], "analysis_version": 1}, "indexes": ["content_topics_0068abca3730", "content_topics_0277377678f0", "content_topics_2902c9e411bf", "content_topics_377f871d6061", "content_topics_947344e52098", "content_topics_9626a53f4c0d", "content_topics_a08a4b8ffa43", "content_topics_aa6f09c9169e", "content_topics_af336ee17c29", "content_topics_b2b2755ff164", "content_topics_b80903461938", "content_topics_e9076dbd9b39", "content_topics_f8ae1b8a2e63"], "is_tree": true, "is_ordered": true, "declaration": "48bd89e10e6a1b02e382674ecc66e888"}', NULL, '1be799fb-657a-4890-a21e-228a51cf244e', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('stops', '{"name": "stops", "fields": [{"kind": "Relation", "name": "topic", "target": "topics", "column_type": "UUID"}, {"kind": "Integer", "name": "number", "column_type": "INTEGER"}], "search": {"analysis_version": 1}, "indexes": ["content_stops_02cfd0674429", "content_stops_487660cbf386", "content_stops_5e80a0734cd3", "content_stops_68dd74869ffd", "content_stops_cfa59140fdb4", "content_stops_e517c0d2d11c", "content_stops_ea23d78f1510", "content_stops_f6f960dffaef", "content_stops_fdcd7ad2389b"], "declaration": "b9c38a2761873db332cd5ff70abbc680", "unique_together": [["number", "topic"]]}', NULL, 'b26a8db5-84f0-4b64-b6b8-93324f634dc6', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('members', '{"name": "members", "fields": [{"kind": "Text", "name": "nickname", "column_type": "TEXT"}], "search": {"title": "nickname", "fields": ["nickname"], "analysis_version": 1}, "indexes": ["content_members_198b2f4bc844", "content_members_25a85844cf99", "content_members_3d001c024ef5", "content_members_48842c866e42", "content_members_5da5361081cf", "content_members_85f0b141013b", "content_members_ad68402c4590", "content_members_b70704f7f5d8"], "declaration": "f14decb440f1b4eda41f3e34cf317e8d", "holds_profiles": true}', NULL, 'a1452cfa-518a-4f29-b800-7b2fe1833c83', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "search": {"title": "name", "fields": ["email", "name", "passport"], "analysis_version": 1}, "indexes": ["content_makers_0c35982b2bac", "content_makers_12c2e5f5cebc", "content_makers_362c0dca625a", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73", "content_makers_dc15059fa62e", "content_makers_dd4b3f43e7a5"], "declaration": "6c902c985d39f746161fa8551964dcf3"}', NULL, '92982a52-7d4e-4495-a370-c65f4486bc69', NULL);
INSERT INTO public.masthead_old_paths (collection, digest, document_id, path, left_at) VALUES ('topics', '\x336074805fc853987abe6f7fe3ad97a6a6f3077a16391fec744f671a015fbd7e', '92236780-d0b1-45f0-9dc3-5bba98e21fb6', 'time', '2026-12-25 00:50:43.675622+00');
INSERT INTO public.masthead_old_paths (collection, digest, document_id, path, left_at) VALUES ('topics', '\xb144f4933921065e7b92ba5c59d890d5b8cfabb91d1a8833289467c8374d2b70', '1e9c8770-72f6-49db-8195-0c66e1db429d', 'time/sundials', '2026-12-25 00:50:43.675957+00');
INSERT INTO public.masthead_old_paths (collection, digest, document_id, path, left_at) VALUES ('topics', '\x283bb9deef02e6843abfb538efa1eca70801bd8a701c3f98191e123496339247', '0465c0d6-2e9c-40c7-b025-4d4c66a40cc5', 'gone', '2026-12-25 00:50:43.708691+00');
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', 'ecf468a3-aca7-4a35-9574-1a5e92caf5ce');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\xfd92d0b7d671e0befc54f59f54c9a7d09b298072f99757373f17f30592028880', '574f1652-dfae-40fe-a0b2-6fbdbc4b8eb1', '2026-12-25 00:50:43.770318+00', '2126-12-01 00:50:43.76078+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x3cb9a9c6c134a482effe504972f7b08b6b1f6c1f04eeaa1ce75d3844a1fedea4', '574f1652-dfae-40fe-a0b2-6fbdbc4b8eb1', NULL, '2126-12-01 00:50:43.768822+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0002');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', '9ec870e1-64f3-4176-af2b-a6b88ca62bc5', '6e9d958f-c06e-45da-bb84-81eb5705505a', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-25 00:50:42.834666+00', '2026-12-25 00:50:42.834666+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', 'ae8a96c9-224b-4f36-bf07-0b028db9efa9', '63eee084-c4f5-4542-af1e-1356a31167c1', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-25 00:50:42.834666+00', '2026-12-25 00:50:42.834666+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', '6f6bbe35-3e02-47fc-9361-82c95598ff12', '8df67fe0-ee56-4a67-a0c5-2402769c7deb', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-25 00:50:43.282674+00', '2026-12-25 00:50:43.287515+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', '39fc39f4-979f-45eb-bb0d-ca442d4ca2bf', '7dc26333-3f2e-4a1f-b300-380c192d62fc', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-25 00:50:43.289113+00', '2026-12-25 00:50:43.292547+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guest', '4cd959dc-d541-4659-839f-a20c39e57996', '3cd9a8ab-1fbd-45db-bdb2-177ef311984e', 'guest', NULL, 4, false, '{}', '[]', '2026-12-25 00:50:43.45751+00', '2026-12-25 00:50:43.45751+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('host', '83c30ed9-e90d-4c7d-9221-8082cfbd19d6', '3991cc8e-2367-4899-8d41-0ed07accf33c', 'host', NULL, 5, false, '{tenant.members.*}', '[]', '2026-12-25 00:50:43.459824+00', '2026-12-25 00:50:43.462928+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('574f1652-dfae-40fe-a0b2-6fbdbc4b8eb1', 'cc4595dc-477e-431f-9d15-5b8202c90aa4', NULL, NULL, '2026-12-25 00:50:43.76078+00', '2026-12-25 00:50:43.768822+00', '2126-12-01 00:50:43.768822+00');
INSERT INTO public.masthead_submissions (key, content_digest, outcome, running_until, expires_at) VALUES ('\xc679bd3dd34f48f142ba1926deae953b64a4173e28f6e5a6c9bb139d289982ab', '\xbb96ae00566d518dd3be45dab8993986be2f8fddaa8276b58507e8fba7a5ada2', 'wA5Q8CkTFZJCZO-Wr1tOMRBGcZdUFxnROY0G9qU_egzWPgsocrWbRiBggJtSO6Dk48OM', '2026-12-25 00:50:43.643608+00', '2027-01-02 00:50:43.64329+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', 'd1405352-83e2-4f6e-946e-191ba24f0518', 'North House', '2026-12-25 00:50:43.276878+00', '2026-12-25 00:50:43.276878+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', 'ba2a07e3-7453-43df-a1f4-26e77b3f6967', 'South House', '2026-12-25 00:50:43.281508+00', '2026-12-25 00:50:43.281508+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('8ae799b6-f70b-49ac-81a3-d88a1adc9614', 'dbafe7f4-214c-4063-95cd-08b2ed3b1132', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$6v0DTH9C4T2fvBLOkkKhYg$3TmnH3D/ipLOMozkNjVujTymT8GZq1iTw/rG5s13sq0', '2026-12-25 00:50:43.356566+00', NULL, NULL, 0, '2026-12-25 00:50:43.356566+00', '2026-12-25 00:50:43.356566+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('693bd896-2a0c-4d61-9681-5bf4b83d8273', 'f5c444dc-ea67-4f4d-8f8a-10f892d84ed1', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$oKSsIQcPdKHGxESeKs6SXQ$6DvYbcjtN3fAUhD7GlBuLhGugTRhCSZ9taiVHYl2HQ4', '2026-12-25 00:50:43.38528+00', NULL, NULL, 0, '2026-12-25 00:50:43.38528+00', '2026-12-25 00:50:43.38528+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('8665502b-f5bf-4046-aba0-b851fad5829e', '75806f70-0769-4175-ad83-1e5e2e4a09c5', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$ISkgallvOJ1zP5dLyP/F6g$iwO1rPgS3870qnQxpKANDZ24f67HOmTT8i9S/DTzqtw', '2026-12-25 00:50:43.448537+00', NULL, NULL, 0, '2026-12-25 00:50:43.448537+00', '2026-12-25 00:50:43.452958+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('cc4595dc-477e-431f-9d15-5b8202c90aa4', '98e0a9ae-0974-4fa5-83af-44c4724ea3f6', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$UZpKbt0UV+reDKtSwUypGw$/ECH8m8YRISUpdsqXi+9HPAM5uokw6xg4hylfI38rrs', '2026-12-25 00:50:43.422237+00', '2026-12-25 00:50:43.76078+00', NULL, 0, '2026-12-25 00:50:43.422237+00', '2026-12-25 00:50:43.422237+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('ecf468a3-aca7-4a35-9574-1a5e92caf5ce', '1db09708-4b9c-4605-b749-5af52b7cdb9a', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-25 00:50:43.772785+00', '2026-12-25 00:50:43.772785+00', '127.0.0.1', 0, '2026-12-25 00:50:43.772785+00', '2026-12-25 00:50:43.772785+00');
SELECT pg_catalog.setval('public.masthead_activity_id_seq', 54, true);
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
ALTER TABLE ONLY public.content_members
    ADD CONSTRAINT content_members_31ad7ba0fbc9 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_members__words
    ADD CONSTRAINT content_members__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_opening
    ADD CONSTRAINT content_opening_3ddd4461ed53 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms
    ADD CONSTRAINT content_rooms_18bd1dd7dd41 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_signage
    ADD CONSTRAINT content_signage_c75c329304a8 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_stops
    ADD CONSTRAINT content_stops_8279b1c0ee2a PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_stops__words
    ADD CONSTRAINT content_stops__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_topics
    ADD CONSTRAINT content_topics_3fd6ea956052 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_topics__words
    ADD CONSTRAINT content_topics__words_pkey PRIMARY KEY (id, version_id, locale);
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
ALTER TABLE ONLY public.masthead_cascades
    ADD CONSTRAINT masthead_cascades_pkey PRIMARY KEY (collection, id);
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
ALTER TABLE ONLY public.masthead_old_paths
    ADD CONSTRAINT masthead_old_paths_pkey PRIMARY KEY (collection, digest, document_id);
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
ALTER TABLE ONLY public.masthead_submissions
    ADD CONSTRAINT masthead_submissions_pkey PRIMARY KEY (key);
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
CREATE INDEX content_members_198b2f4bc844 ON public.content_members USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_members_25a85844cf99 ON public.content_members USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_members_38a8ae0c71e8 ON public.content_members__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_members_3d001c024ef5 ON public.content_members USING btree (id, updated_at DESC, version_id DESC);
CREATE UNIQUE INDEX content_members_48842c866e42 ON public.content_members USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_members_5da5361081cf ON public.content_members USING btree (id) WHERE is_live;
CREATE INDEX content_members_85f0b141013b ON public.content_members USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_members_ad68402c4590 ON public.content_members USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_members_b70704f7f5d8 ON public.content_members USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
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
CREATE UNIQUE INDEX content_stops_02cfd0674429 ON public.content_stops USING btree (id) WHERE is_latest;
CREATE INDEX content_stops_487660cbf386 ON public.content_stops USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_stops_5e80a0734cd3 ON public.content_stops USING btree (topic, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_stops_68dd74869ffd ON public.content_stops USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE INDEX content_stops_b3a33c0316e3 ON public.content_stops__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_stops_cfa59140fdb4 ON public.content_stops USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_stops_e517c0d2d11c ON public.content_stops USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_stops_ea23d78f1510 ON public.content_stops USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_stops_f6f960dffaef ON public.content_stops USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE UNIQUE INDEX content_stops_fdcd7ad2389b ON public.content_stops USING btree (id) WHERE is_live;
CREATE INDEX content_topics_0068abca3730 ON public.content_topics USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_topics_0277377678f0 ON public.content_topics USING btree (_position, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_topics_13ed23f4afdd ON public.content_topics__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_topics_2902c9e411bf ON public.content_topics USING btree (_position, id) WHERE (is_latest OR is_live);
CREATE INDEX content_topics_377f871d6061 ON public.content_topics USING btree (id, updated_at DESC, version_id DESC);
CREATE INDEX content_topics_947344e52098 ON public.content_topics USING btree (parent, _position, id) WHERE (is_latest OR is_live);
CREATE INDEX content_topics_9626a53f4c0d ON public.content_topics USING btree (public.masthead_sort_key(path), parent, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_topics_a08a4b8ffa43 ON public.content_topics USING btree (id) WHERE is_live;
CREATE INDEX content_topics_aa6f09c9169e ON public.content_topics USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_topics_af336ee17c29 ON public.content_topics USING btree (updated_at, id) INCLUDE (is_latest, is_live, created_by) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_topics_b2b2755ff164 ON public.content_topics USING btree (id) WHERE is_latest;
CREATE INDEX content_topics_b80903461938 ON public.content_topics USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_topics_e9076dbd9b39 ON public.content_topics USING btree (path, parent, id) WHERE (is_latest OR is_live);
CREATE INDEX content_topics_f8ae1b8a2e63 ON public.content_topics USING btree (created_by, _position, id) WHERE (is_latest OR is_live);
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
CREATE INDEX masthead_cascades_cause ON public.masthead_cascades USING btree (cause_collection, cause_id);
CREATE INDEX masthead_changes_position ON public.masthead_changes USING btree (transaction, "position");
CREATE INDEX masthead_claims_document ON public.masthead_claims USING btree (document_id);
CREATE INDEX masthead_file_uses_document ON public.masthead_file_uses USING btree (collection, document_id);
CREATE INDEX masthead_files_expiry ON public.masthead_files USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX masthead_heads_tenant ON public.masthead_heads USING btree (tenant);
CREATE INDEX masthead_old_paths_document ON public.masthead_old_paths USING btree (collection, document_id);
CREATE INDEX masthead_refresh_tokens_expiry ON public.masthead_refresh_tokens USING btree (expires_at);
CREATE INDEX masthead_refresh_tokens_session ON public.masthead_refresh_tokens USING btree (session_id);
CREATE INDEX masthead_sessions_expiry ON public.masthead_sessions USING btree (expires_at);
CREATE INDEX masthead_sessions_user ON public.masthead_sessions USING btree (user_id);
CREATE INDEX masthead_submissions_expiry ON public.masthead_submissions USING btree (expires_at);
CREATE INDEX masthead_throttles_expiry ON public.masthead_throttles USING btree (expires_at);
CREATE UNIQUE INDEX masthead_users_email ON public.masthead_users USING btree (email);
CREATE UNIQUE INDEX masthead_users_username ON public.masthead_users USING btree (lower(username));
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_exhibits(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_makers(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_members__words
    ADD CONSTRAINT content_members__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_members(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_rooms(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_stops__words
    ADD CONSTRAINT content_stops__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_stops(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_topics__words
    ADD CONSTRAINT content_topics__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_topics(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_cascades
    ADD CONSTRAINT masthead_cascades_cause_head_fkey FOREIGN KEY (cause_collection, cause_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_cascades
    ADD CONSTRAINT masthead_cascades_head_fkey FOREIGN KEY (collection, id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.masthead_files(id);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug);
ALTER TABLE ONLY public.masthead_old_paths
    ADD CONSTRAINT masthead_old_paths_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.masthead_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
