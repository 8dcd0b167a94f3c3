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
    shows text,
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
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', '03a3d182-bdff-4ea8-abcb-e1074638b742', '2026-12-25 01:13:00.360112+00', '2026-12-25 01:13:00.360112+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'f80d8b03-1cf5-40e5-ba9d-a38a54924a83', '{ed295947-788f-4424-91dc-33b271fd06c6,f80d8b03-1cf5-40e5-ba9d-a38a54924a83}', '25e0ea26-e06d-4333-9747-38976a477faa', '{25e0ea26-e06d-4333-9747-38976a477faa,a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e}', 'f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', '{65265d18-dd2b-4bd8-94f0-507b278f2d2f}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "e2a7f519-e2a2-4453-aee6-1ada4ad11840", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "5699d169-f012-4306-95d3-b0630c86d746", "since": null, "back_at": null}]', '[{"by": "ed295947-788f-4424-91dc-33b271fd06c6", "id": "a6532020-0a2e-477d-9aeb-18013957a077", "text": "Tempus fugit", "block_type": "quote"}, {"id": "33312e38-e8e7-4116-a919-46ecb188243a", "image": "c815dfda-7dd2-48a8-a83f-8453ca339c00", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', '23ce6e5b-2ced-445e-a48d-f058a105f840', '2026-12-25 01:13:00.360112+00', '2026-12-25 01:13:00.490659+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'f80d8b03-1cf5-40e5-ba9d-a38a54924a83', '{ed295947-788f-4424-91dc-33b271fd06c6,f80d8b03-1cf5-40e5-ba9d-a38a54924a83}', '25e0ea26-e06d-4333-9747-38976a477faa', '{25e0ea26-e06d-4333-9747-38976a477faa,a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e}', 'f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', '{65265d18-dd2b-4bd8-94f0-507b278f2d2f}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "e2a7f519-e2a2-4453-aee6-1ada4ad11840", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "5699d169-f012-4306-95d3-b0630c86d746", "since": null, "back_at": null}]', '[{"by": "ed295947-788f-4424-91dc-33b271fd06c6", "id": "a6532020-0a2e-477d-9aeb-18013957a077", "text": "Tempus fugit", "block_type": "quote"}, {"id": "33312e38-e8e7-4116-a919-46ecb188243a", "image": "c815dfda-7dd2-48a8-a83f-8453ca339c00", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', '2026-12-25 01:13:00.360112+00', '2026-12-25 01:13:00.507079+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'f80d8b03-1cf5-40e5-ba9d-a38a54924a83', '{ed295947-788f-4424-91dc-33b271fd06c6,f80d8b03-1cf5-40e5-ba9d-a38a54924a83}', '25e0ea26-e06d-4333-9747-38976a477faa', '{25e0ea26-e06d-4333-9747-38976a477faa,a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e}', 'f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', '{65265d18-dd2b-4bd8-94f0-507b278f2d2f}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "e2a7f519-e2a2-4453-aee6-1ada4ad11840", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "5699d169-f012-4306-95d3-b0630c86d746", "since": null, "back_at": null}]', '[{"by": "ed295947-788f-4424-91dc-33b271fd06c6", "id": "a6532020-0a2e-477d-9aeb-18013957a077", "text": "Tempus fugit", "block_type": "quote"}, {"id": "33312e38-e8e7-4116-a919-46ecb188243a", "image": "c815dfda-7dd2-48a8-a83f-8453ca339c00", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('048332b6-b5d3-463e-9f2d-b54e2ab4ccd4', 'd0bb69ce-b9cb-49ae-9898-45f83f3a53e8', '2026-12-25 01:13:00.520125+00', '2026-12-25 01:13:00.533268+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('2519fb73-402c-4d6e-8c38-d5a3ab9ff1c1', 'fffe945c-35b9-4e98-9be8-c7fa1ea0f830', '2026-12-25 01:13:00.539079+00', '2026-12-25 01:13:00.539079+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', '2026-12-25 01:13:00.54671+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', '23ce6e5b-2ced-445e-a48d-f058a105f840', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':5C ''clock'':2A ''drips'':4C ''fugit'':10B ''it'':3C,5C ''old'':7C ''s'':6C ''tall'':8B ''tempus'':9B ''water'':1A', '{"''clock'':2A ''water'':1A","''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', '23ce6e5b-2ced-445e-a48d-f058a105f840', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':4C ''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':6C ''clock'':3A ''drips'':5C ''fugit'':11B ''great'':1A ''it'':4C,6C ''old'':8C ''s'':7C ''tall'':9B ''tempus'':10B ''water'':2A', '{"''clock'':3A ''great'':1A ''water'':2A","''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('ca5e4613-87fd-4088-90fe-4a991e40caa5', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''=its'':4C ''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''=its'':3C ''drips'':2C ''it'':1C,3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('048332b6-b5d3-463e-9f2d-b54e2ab4ccd4', 'd0bb69ce-b9cb-49ae-9898-45f83f3a53e8', '', '{}', '{title}', '''globe'':1A', '{''globe'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('2519fb73-402c-4d6e-8c38-d5a3ab9ff1c1', 'fffe945c-35b9-4e98-9be8-c7fa1ea0f830', '', '{}', '{title}', '''vase'':1A', '{''vase'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('f80d8b03-1cf5-40e5-ba9d-a38a54924a83', 'ae6cb63e-9337-4e44-b2cc-e797bd0b266a', '2026-12-25 01:12:58.691522+00', '2026-12-25 01:12:58.691522+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('ed295947-788f-4424-91dc-33b271fd06c6', 'd0704ac9-41d8-4074-a048-3cd2f1a83897', '2026-12-25 01:13:00.103746+00', '2026-12-25 01:13:00.103746+00', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('f80d8b03-1cf5-40e5-ba9d-a38a54924a83', 'ae6cb63e-9337-4e44-b2cc-e797bd0b266a', '', '{}', '{name}', '''ines'':1A', '{''ines'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('ed295947-788f-4424-91dc-33b271fd06c6', 'd0704ac9-41d8-4074-a048-3cd2f1a83897', '', '{}', '{name}', '''omar'':1A', '{''omar'':1A}', '{email,passport}', '''com'' ''example'' ''omar'' ''x123''', '{"''com'':3B ''example'':2B ''omar'':1B",''x123'':1B}', NULL);
INSERT INTO public.content_members (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, nickname, is_latest, is_live) VALUES ('a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', '04617e7b-60a2-4a3c-bb20-566cf0bb6655', '2026-12-25 01:13:00.92015+00', '2026-12-25 01:13:00.92015+00', NULL, NULL, NULL, 'Countess', true, true);
INSERT INTO public.content_members__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', '04617e7b-60a2-4a3c-bb20-566cf0bb6655', '', '{}', '{nickname}', '''countess'':1A', '{''countess'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', '65198b09-4e86-46b2-8992-d5935ca36b1b', '1970-01-01 00:00:00+00', '2026-12-25 01:13:00.66027+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('52aa5039-8f48-4ab2-9ae1-34ad2da4aefa', '99a592a6-c841-4687-9fca-c442553c88a1', '2026-12-25 01:13:00.560616+00', '2026-12-25 01:13:00.560616+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('fcd162e9-7fdc-4836-a589-3da9e452dcfa', '8498f47b-e3af-4ac2-aa91-77d2bee5b39e', '2026-12-25 01:13:00.62605+00', '2026-12-25 01:13:00.62605+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('5a9993d5-298b-4570-a2bb-f9fef720eaa5', '786341b9-1899-444d-b916-7204a7eddb50', '2026-12-25 01:13:00.638507+00', '2026-12-25 01:13:00.638507+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('52aa5039-8f48-4ab2-9ae1-34ad2da4aefa', '99a592a6-c841-4687-9fca-c442553c88a1', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('fcd162e9-7fdc-4836-a589-3da9e452dcfa', '8498f47b-e3af-4ac2-aa91-77d2bee5b39e', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL, 'south');
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced, tenant) VALUES ('5a9993d5-298b-4570-a2bb-f9fef720eaa5', '786341b9-1899-444d-b916-7204a7eddb50', '', '{}', '{code}', '''b2'':1A', '{''b2'':1A}', '{}', '', '{}', NULL, 'north');
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', '8863e106-db0f-4102-8453-4611d443da18', '1970-01-01 00:00:00+00', '2026-12-25 01:13:00.617543+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '5ce2b1f5-0087-4905-b84d-3253989dab83', '1970-01-01 00:00:00+00', '2026-12-25 01:13:00.632289+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.content_stops (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, topic, number, shows, is_latest, is_live) VALUES ('fae73d07-f697-442c-8ed0-7a802c7f8e4f', 'd8305b13-4d05-4b74-975d-74ec89a6e05f', '2026-12-25 01:13:00.847798+00', '2026-12-25 01:13:00.847798+00', NULL, NULL, NULL, '4b539c22-335f-4924-8255-c08374ecb14f', 1, 'makers:f80d8b03-1cf5-40e5-ba9d-a38a54924a83', true, true);
INSERT INTO public.content_stops (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, topic, number, shows, is_latest, is_live) VALUES ('14063246-d13f-4971-a530-bb0863da1583', '2ed8ba0b-9673-4d3b-a648-802a993e4b69', '2026-12-25 01:13:00.847877+00', '2026-12-25 01:13:00.847877+00', NULL, '2026-12-25 01:13:00.902554+00', NULL, '1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', 1, 'makers:f80d8b03-1cf5-40e5-ba9d-a38a54924a83', false, false);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('940eba9f-32e8-464f-bd23-06dd8a3578fa', '2052db12-171e-476d-826f-a9cf7d59e1c0', '2026-12-25 01:13:00.748864+00', '2026-12-25 01:13:00.748864+00', NULL, NULL, NULL, 'sundials', 'Sundials', '{sun,shade}', '4b539c22-335f-4924-8255-c08374ecb14f', 179816118074886400000000000000000000, true, true);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('4b539c22-335f-4924-8255-c08374ecb14f', '4aaf03e3-caf4-477e-9a9b-20840026005a', '2026-12-25 01:13:00.691963+00', '2026-12-25 01:13:00.691963+00', NULL, NULL, NULL, 'time', 'Time', '{}', NULL, 179816118069196300000000000000000000, false, false);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('4b539c22-335f-4924-8255-c08374ecb14f', '48d361c7-c3eb-4255-9380-cd6fc1e31cbf', '2026-12-25 01:13:00.691963+00', '2026-12-25 01:13:00.773165+00', NULL, NULL, NULL, 'clocks', 'Time', '{}', NULL, 179816118069196300000000000000000000, true, true);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('04dc08e1-62ee-40f9-be14-117e1515750d', 'f8dc4e65-29ed-4d18-ac0e-5bc419eca9c5', '2026-12-25 01:13:00.692053+00', '2026-12-25 01:13:00.692053+00', NULL, NULL, NULL, 'maps', 'Maps', '{}', NULL, 179816118069196250000000000000000000, true, true);
INSERT INTO public.content_topics (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, path, title, keywords, parent, _position, is_latest, is_live) VALUES ('1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', 'cd9d3f8b-dbe7-4887-ba64-e0d2ecdd883f', '2026-12-25 01:13:00.69207+00', '2026-12-25 01:13:00.69207+00', NULL, '2026-12-25 01:13:00.890991+00', NULL, 'gone', 'Gone', '{}', NULL, 179816118069207000000000000000000000, false, false);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('04dc08e1-62ee-40f9-be14-117e1515750d', 'f8dc4e65-29ed-4d18-ac0e-5bc419eca9c5', '', '{}', '{title}', '''maps'':1A', '{''maps'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', 'cd9d3f8b-dbe7-4887-ba64-e0d2ecdd883f', '', '{}', '{title}', '''gone'':1A', '{''gone'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('940eba9f-32e8-464f-bd23-06dd8a3578fa', '2052db12-171e-476d-826f-a9cf7d59e1c0', '', '{}', '{title,keywords}', '''shade'':3B ''sun'':2B ''sundials'':1A', '{''sundials'':1A,"''shade'':2B ''sun'':1B"}', '{}', '', '{}', NULL);
INSERT INTO public.content_topics__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('4b539c22-335f-4924-8255-c08374ecb14f', '48d361c7-c3eb-4255-9380-cd6fc1e31cbf', '', '{}', '{title}', '''time'':1A', '{''time'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-25 01:12:58.782241+00', 'document.create', NULL, 'test', NULL, NULL, '9f0df7517d7391b6f3560afb', 'makers', 'f80d8b03-1cf5-40e5-ba9d-a38a54924a83', 'ae6cb63e-9337-4e44-b2cc-e797bd0b266a', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-25 01:12:59.202224+00', 'tenant.create', NULL, 'test', 'north', NULL, '3f34a8e4d6e12aea03c1a16f', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-25 01:12:59.206698+00', 'tenant.create', NULL, 'test', 'south', NULL, 'd504580372ddbded9c5adfa5', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-25 01:12:59.215991+00', 'role.create', NULL, 'test', NULL, NULL, '10fbc236e23be8419c338935', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-25 01:12:59.218551+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '49017620bdb0364dbab5c502', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-25 01:12:59.220859+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '91f65d8fdbbfc04f1493a642', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-25 01:12:59.227015+00', 'role.create', NULL, 'test', NULL, NULL, '1ca92762f0a03082283212ea', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-25 01:12:59.232111+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '53315b89b8daa3d599393860', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-25 01:12:59.340539+00', 'role.setPolicies', NULL, 'test', NULL, NULL, 'a670977cf60d3cc1ab8cfc00', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-25 01:12:59.636971+00', 'user.create', NULL, 'test', NULL, NULL, 'f16ec465246cfe4a94f427d6', NULL, 'ca96b107-6e6d-4feb-b9c5-dcab63eab421', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-25 01:12:59.743084+00', 'user.create', NULL, 'test', NULL, NULL, '411f8b4b6dd243384dc359a5', NULL, '4611304a-9b11-4b49-b9ea-6ec7e7f400fe', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-25 01:12:59.817057+00', 'user.create', NULL, 'test', NULL, NULL, '7170aea59a6dd6b508b312e0', NULL, 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-25 01:12:59.899389+00', 'user.create', NULL, 'test', NULL, NULL, 'd9b239c0762f4d793f427f4d', NULL, '25e0ea26-e06d-4333-9747-38976a477faa', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-25 01:12:59.914679+00', 'user.setRoles', NULL, 'test', 'north', NULL, '4a8e6a0b8ed5def515b6d96a', NULL, '25e0ea26-e06d-4333-9747-38976a477faa', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-25 01:12:59.929398+00', 'role.create', NULL, 'test', NULL, NULL, 'caf0f6437701147ea786d59f', NULL, 'guest', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-25 01:12:59.940635+00', 'role.create', NULL, 'test', NULL, NULL, '6574c90b368c3bf038326ae3', NULL, 'host', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-25 01:12:59.952753+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'df3db541a990ccb4be175534', NULL, 'host', NULL, '{abilities}', '{"added": ["tenant.members.*"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-25 01:12:59.966962+00', 'apiKey.create', NULL, 'test', 'south', NULL, '314ebf49a1a592884af99e13', NULL, '7c87d8f1-cfe0-4764-924b-dcd6c79aa7fa', NULL, '{}', '{"roles": ["host"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-25 01:13:00.062473+00', 'user.setRoles', '7c87d8f1-cfe0-4764-924b-dcd6c79aa7fa', 'key:Reception', 'south', '127.0.0.1', '39322a2f6de24128693c6f67', NULL, '25e0ea26-e06d-4333-9747-38976a477faa', NULL, '{roles}', '{"added": ["guest"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-25 01:13:00.197086+00', 'document.create', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'd7c85ac02a08f6506f642683', 'makers', 'ed295947-788f-4424-91dc-33b271fd06c6', 'd0704ac9-41d8-4074-a048-3cd2f1a83897', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-25 01:13:00.243111+00', 'file.upload', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'dc76046a9558a3c868f431f4', 'exhibits', 'f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-25 01:13:00.297327+00', 'file.upload', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'e12a51768a4310e12ab4ff2f', 'exhibits', '65265d18-dd2b-4bd8-94f0-507b278f2d2f', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-25 01:13:00.325448+00', 'file.upload', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, '69fcff9a98b3ac3cef65d5fc', 'exhibits', 'c815dfda-7dd2-48a8-a83f-8453ca339c00', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-25 01:13:00.450865+00', 'document.create', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'd54ed255bb06a5a5ecada311', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5', '03a3d182-bdff-4ea8-abcb-e1074638b742', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-25 01:13:00.481231+00', 'document.update', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, '2a669f25fc22ea133531e8e1', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5', '23ce6e5b-2ced-445e-a48d-f058a105f840', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-25 01:13:00.499875+00', 'document.changeStatus', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, '67722d132e763c58815aa126', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5', '23ce6e5b-2ced-445e-a48d-f058a105f840', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-25 01:13:00.514296+00', 'document.update', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'fc3295aba29a42399a3008f2', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-25 01:13:00.529377+00', 'document.create', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, '8a0b6b52d899de8674f7432b', 'exhibits', '048332b6-b5d3-463e-9f2d-b54e2ab4ccd4', 'd0bb69ce-b9cb-49ae-9898-45f83f3a53e8', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-25 01:13:00.536774+00', 'document.changeStatus', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, '579a576d08e48b2b6ea25a61', 'exhibits', '048332b6-b5d3-463e-9f2d-b54e2ab4ccd4', 'd0bb69ce-b9cb-49ae-9898-45f83f3a53e8', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-25 01:13:00.542332+00', 'document.create', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'd921f50d63de72ea6dab47ba', 'exhibits', '2519fb73-402c-4d6e-8c38-d5a3ab9ff1c1', 'fffe945c-35b9-4e98-9be8-c7fa1ea0f830', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-25 01:13:00.552352+00', 'document.delete', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'ef9d511c2d375b3e9252cfd1', 'exhibits', '2519fb73-402c-4d6e-8c38-d5a3ab9ff1c1', 'fffe945c-35b9-4e98-9be8-c7fa1ea0f830', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-25 01:13:00.593654+00', 'document.create', NULL, 'seed', 'north', NULL, '3928936b5bcf811fa926f417', 'rooms', '52aa5039-8f48-4ab2-9ae1-34ad2da4aefa', '99a592a6-c841-4687-9fca-c442553c88a1', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-25 01:13:00.624513+00', 'document.update', NULL, 'seed', 'north', NULL, 'dd1cdf2104977e062040704c', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '8863e106-db0f-4102-8453-4611d443da18', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-25 01:13:00.628314+00', 'document.create', NULL, 'seed', 'south', NULL, '519731b62271b9a248a04b71', 'rooms', 'fcd162e9-7fdc-4836-a589-3da9e452dcfa', '8498f47b-e3af-4ac2-aa91-77d2bee5b39e', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-25 01:13:00.635838+00', 'document.update', NULL, 'seed', 'south', NULL, 'b4034d978a11741e06fa6803', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '5ce2b1f5-0087-4905-b84d-3253989dab83', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-25 01:13:00.64138+00', 'document.create', NULL, 'seed', 'north', NULL, 'f748622b5cebb56548a5ba7a', 'rooms', '5a9993d5-298b-4570-a2bb-f9fef720eaa5', '786341b9-1899-444d-b916-7204a7eddb50', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-25 01:13:00.670724+00', 'document.update', NULL, 'seed', NULL, NULL, 'df281441c7c7c110f4010a6d', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', '65198b09-4e86-46b2-8992-d5935ca36b1b', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-25 01:13:00.676107+00', 'action.call', NULL, NULL, NULL, NULL, '27a3f123ab67e150b7bec9fc', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 3.4}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (39, '2026-12-25 01:13:00.734843+00', 'document.create', NULL, 'test', NULL, NULL, 'a0499bcfb8efe1484f804312', 'topics', '4b539c22-335f-4924-8255-c08374ecb14f', '4aaf03e3-caf4-477e-9a9b-20840026005a', '{title}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (40, '2026-12-25 01:13:00.735222+00', 'document.create', NULL, 'test', NULL, NULL, 'a0499bcfb8efe1484f804312', 'topics', '04dc08e1-62ee-40f9-be14-117e1515750d', 'f8dc4e65-29ed-4d18-ac0e-5bc419eca9c5', '{title}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (41, '2026-12-25 01:13:00.735231+00', 'document.create', NULL, 'test', NULL, NULL, 'a0499bcfb8efe1484f804312', 'topics', '1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', 'cd9d3f8b-dbe7-4887-ba64-e0d2ecdd883f', '{title}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (42, '2026-12-25 01:13:00.7596+00', 'document.create', NULL, 'test', NULL, NULL, 'a5976adbcae393c45c120b81', 'topics', '940eba9f-32e8-464f-bd23-06dd8a3578fa', '2052db12-171e-476d-826f-a9cf7d59e1c0', '{title,parent,keywords}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (43, '2026-12-25 01:13:00.813669+00', 'document.update', NULL, 'test', NULL, NULL, '94d1655f217702f9a15a528b', 'topics', '4b539c22-335f-4924-8255-c08374ecb14f', '48d361c7-c3eb-4255-9380-cd6fc1e31cbf', '{path}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (44, '2026-12-25 01:13:00.836877+00', 'document.move', NULL, 'test', NULL, NULL, '2d8ceda0a703c0c69e756bfe', 'topics', '04dc08e1-62ee-40f9-be14-117e1515750d', 'f8dc4e65-29ed-4d18-ac0e-5bc419eca9c5', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (45, '2026-12-25 01:13:00.886144+00', 'document.create', NULL, 'test', NULL, NULL, 'c45a4413a020ce02f4015336', 'stops', 'fae73d07-f697-442c-8ed0-7a802c7f8e4f', 'd8305b13-4d05-4b74-975d-74ec89a6e05f', '{number,shows,topic}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (46, '2026-12-25 01:13:00.88619+00', 'document.create', NULL, 'test', NULL, NULL, 'c45a4413a020ce02f4015336', 'stops', '14063246-d13f-4971-a530-bb0863da1583', '2ed8ba0b-9673-4d3b-a648-802a993e4b69', '{number,shows,topic}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (47, '2026-12-25 01:13:00.895798+00', 'document.delete', NULL, 'test', NULL, NULL, '35076e3616bf0e1e9e87902e', 'topics', '1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', 'cd9d3f8b-dbe7-4887-ba64-e0d2ecdd883f', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (48, '2026-12-25 01:13:00.910103+00', 'document.delete', NULL, 'test:cascade', NULL, NULL, '35076e3616bf0e1e9e87902e', 'stops', '14063246-d13f-4971-a530-bb0863da1583', '2ed8ba0b-9673-4d3b-a648-802a993e4b69', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (49, '2026-12-25 01:13:00.948578+00', 'document.create', NULL, 'test', NULL, NULL, 'b6f51e0b006f4cfc860e4ee4', 'members', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', '04617e7b-60a2-4a3c-bb20-566cf0bb6655', '{nickname}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (50, '2026-12-25 01:13:00.953791+00', 'apiKey.create', NULL, 'test', 'south', NULL, 'efd89c3bded9d7e17bd6bbf6', NULL, 'fc3631cf-abf7-4303-89b2-e5a101338c0a', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (51, '2026-12-25 01:13:00.960932+00', 'apiKey.create', NULL, 'test', NULL, NULL, '82ee2a9045c3ac29750de378', NULL, '501c2bd6-cab8-4825-87e3-7d29d52d1059', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (52, '2026-12-25 01:13:00.96402+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, '2423b100288b8d9d4ac48bbc', NULL, '501c2bd6-cab8-4825-87e3-7d29d52d1059', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (53, '2026-12-25 01:13:01.016961+00', 'session.signIn', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, NULL, 'a5df40f03fd580bd8a60cb65', NULL, 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (54, '2026-12-25 01:13:01.055141+00', 'user.signUp', 'd03d130d-cb35-4164-9237-810c4532b929', NULL, NULL, '127.0.0.1', '24ed366270574714035b0c24', NULL, 'd03d130d-cb35-4164-9237-810c4532b929', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('7c87d8f1-cfe0-4764-924b-dcd6c79aa7fa', 1, '\x29b56fd8136013abe4bef2d8e0a00702cf773192d7ddb39beef59444fa313863', 'Reception', 'mhk_kUUznJ', '{host}', 'south', NULL, '2026-12-25 01:12:59.954943+00', NULL, '2026-12-25 01:12:59.984819+00', NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('fc3631cf-abf7-4303-89b2-e5a101338c0a', 2, '\xd6cc0125c8f6fd9d6f13c711b24b8c247052f84f90cb0bd36a9cff8221007152', 'Doors', 'mhk_YX_frN', '{guard}', 'south', NULL, '2026-12-25 01:13:00.951293+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('501c2bd6-cab8-4825-87e3-7d29d52d1059', 3, '\x1be6d85d2d58bc9f4ac50494d3cd9591b1eeb80796eb7555e524e5e4337daaf4', 'Old doors', 'mhk_oR2yKS', '{guard}', NULL, NULL, '2026-12-25 01:13:00.954373+00', NULL, NULL, '2026-12-25 01:13:00.961501+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, 'curator', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('25e0ea26-e06d-4333-9747-38976a477faa', NULL, 'keeper', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('25e0ea26-e06d-4333-9747-38976a477faa', 'north', 'guard', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('25e0ea26-e06d-4333-9747-38976a477faa', 'south', 'guest', true);
INSERT INTO public.masthead_cascades (collection, id, cause_collection, cause_id) VALUES ('stops', '14063246-d13f-4971-a530-bb0863da1583', 'topics', '1590bd88-a1a4-4624-99ab-0ddd25d9bd4c');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', 'ed295947-788f-4424-91dc-33b271fd06c6');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', '048332b6-b5d3-463e-9f2d-b54e2ab4ccd4');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', '048332b6-b5d3-463e-9f2d-b54e2ab4ccd4');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', '048332b6-b5d3-463e-9f2d-b54e2ab4ccd4');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', '52aa5039-8f48-4ab2-9ae1-34ad2da4aefa');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', 'fcd162e9-7fdc-4836-a589-3da9e452dcfa');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', '5a9993d5-298b-4570-a2bb-f9fef720eaa5');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('topics', 'path', '\x1c0e24f8793d2cf7a84e94cca78059aa43ce9318f35ebf3b958755a8eb64db41', '04dc08e1-62ee-40f9-be14-117e1515750d');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('topics', 'path', '\xbc8350d16dcfc61bd3d61a56dd494a4ef736c8efc37f4ee12481b9cecde90bb9', '940eba9f-32e8-464f-bd23-06dd8a3578fa');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('topics', 'path', '\x2a696452eccad60c09b861ed20ef34e9af39fec6125ebc73299c185ebc0c70aa', '4b539c22-335f-4924-8255-c08374ecb14f');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('stops', 'number,topic', '\x4edb0633025ea7eb870d9565ce420bee58f32c938f56ac9137ae1f108c683985', 'fae73d07-f697-442c-8ed0-7a802c7f8e4f');
INSERT INTO public.masthead_declarations (digest, "position") VALUES ('5d7fd1cdc8c474b44683144a6339eb57', 1);
INSERT INTO public.masthead_declarations (digest, "position") VALUES ('a0d778b3e54f91123a34f12486d19cbb', 2);
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', '03a3d182-bdff-4ea8-abcb-e1074638b742', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('65265d18-dd2b-4bd8-94f0-507b278f2d2f', '03a3d182-bdff-4ea8-abcb-e1074638b742', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('c815dfda-7dd2-48a8-a83f-8453ca339c00', '03a3d182-bdff-4ea8-abcb-e1074638b742', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', '23ce6e5b-2ced-445e-a48d-f058a105f840', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('65265d18-dd2b-4bd8-94f0-507b278f2d2f', '23ce6e5b-2ced-445e-a48d-f058a105f840', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('c815dfda-7dd2-48a8-a83f-8453ca339c00', '23ce6e5b-2ced-445e-a48d-f058a105f840', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('65265d18-dd2b-4bd8-94f0-507b278f2d2f', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('c815dfda-7dd2-48a8-a83f-8453ca339c00', 'ffa56dfc-4630-445a-a6b8-3f0d7a630f05', 'exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('f7c7ec9b-d5c0-48bd-ac2f-95e4ef549fec', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('65265d18-dd2b-4bd8-94f0-507b278f2d2f', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('c815dfda-7dd2-48a8-a83f-8453ca339c00', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('ead79fa2-51a4-4745-86f3-cbc3e803333f');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', 'f80d8b03-1cf5-40e5-ba9d-a38a54924a83', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', 'ed295947-788f-4424-91dc-33b271fd06c6', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'ca5e4613-87fd-4088-90fe-4a991e40caa5', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '048332b6-b5d3-463e-9f2d-b54e2ab4ccd4', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '2519fb73-402c-4d6e-8c38-d5a3ab9ff1c1', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '52aa5039-8f48-4ab2-9ae1-34ad2da4aefa', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', 'fcd162e9-7fdc-4836-a589-3da9e452dcfa', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '5a9993d5-298b-4570-a2bb-f9fef720eaa5', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '4b539c22-335f-4924-8255-c08374ecb14f', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '04dc08e1-62ee-40f9-be14-117e1515750d', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('topics', '940eba9f-32e8-464f-bd23-06dd8a3578fa', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('stops', 'fae73d07-f697-442c-8ed0-7a802c7f8e4f', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('stops', '14063246-d13f-4971-a530-bb0863da1583', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('members', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "default": "\"closed\"", "column_type": "TEXT", "has_default": true}], "indexes": ["content_opening_097f5a65375e", "content_opening_1346a208fd91", "content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true, "declaration": "ab1c9c0ad41e66a8b1b61f79b1308871"}', NULL, '0174bae7-5d47-4f26-96ff-0e4486a42f59', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_267d4a3391f5", "content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_570a9d69fe9e", "content_signage_8055ec2e168f", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "declaration": "4dd82ca1260b47b9a74ab07e1056b41b", "is_tenant_scoped": true}', NULL, 'd97b2e3a-f24f-42f7-b6f5-ad7ac67cc510', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "default": "false", "column_type": "BOOLEAN", "has_default": true}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "search": {"title": "title", "fields": ["notes", "panels.quote.text", "size.note", "story", "title"], "analysis_version": 1}, "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_24d8e691835c", "content_exhibits_3283b2a4d0c3", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_7ca22af9cc06", "content_exhibits_876d526bd859", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_bd6e041e43cd", "content_exhibits_ca0790832a13", "content_exhibits_d1fd4da8bd0c", "content_exhibits_de38c89541aa", "content_exhibits_e3a243065b95", "content_exhibits_e79089fe19c4", "content_exhibits_ebdbbf57b22a", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"], "declaration": "96683cd93b90e5693f9493bc277d52a6"}', NULL, 'c7a41b77-349a-4dc0-820e-e6e1d7a0aad5', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "search": {"title": "code", "fields": ["code"], "analysis_version": 1}, "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_189e543ec845", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_d81733bb1a1e", "content_rooms_dc9153ddfb3b", "content_rooms_ee5d0e11099b"], "declaration": "793cc77b489cd0d45556ea6c7ef57502", "is_tenant_scoped": true}', NULL, '3af8a0bc-0616-4525-8c58-56d36fec7b37', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('topics', '{"name": "topics", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "column_type": "TEXT"}, {"kind": "Text", "name": "keywords", "is_list": true, "column_type": "TEXT[]"}, {"kind": "Relation", "name": "parent", "target": "topics", "column_type": "UUID"}], "search": {"title": "title", "fields": ["keywords", "title"], "analysis_version": 1}, "indexes": ["content_topics_0068abca3730", "content_topics_0277377678f0", "content_topics_2902c9e411bf", "content_topics_377f871d6061", "content_topics_947344e52098", "content_topics_9626a53f4c0d", "content_topics_a08a4b8ffa43", "content_topics_aa6f09c9169e", "content_topics_af336ee17c29", "content_topics_b2b2755ff164", "content_topics_b80903461938", "content_topics_e9076dbd9b39", "content_topics_f8ae1b8a2e63"], "is_tree": true, "is_ordered": true, "declaration": "48bd89e10e6a1b02e382674ecc66e888"}', NULL, '0290a9c7-6fd8-46cd-b25b-9b45a029b984', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('stops', '{"name": "stops", "fields": [{"kind": "Relation", "name": "topic", "target": "topics", "column_type": "UUID"}, {"kind": "Integer", "name": "number", "column_type": "INTEGER"}, {"kind": "Relation", "name": "shows", "targets": ["exhibits", "makers"], "column_type": "TEXT"}], "search": {"analysis_version": 1}, "indexes": ["content_stops_02cfd0674429", "content_stops_487660cbf386", "content_stops_5e80a0734cd3", "content_stops_68dd74869ffd", "content_stops_7da670faf40a", "content_stops_cfa59140fdb4", "content_stops_e517c0d2d11c", "content_stops_ea23d78f1510", "content_stops_f6f960dffaef", "content_stops_fdcd7ad2389b"], "declaration": "657aee740d3d9df16e28d51a3dcc510b", "unique_together": [["number", "topic"]]}', NULL, '058a76ef-5953-4bd4-af7d-02f5425efb5c', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('members', '{"name": "members", "fields": [{"kind": "Text", "name": "nickname", "column_type": "TEXT"}], "search": {"title": "nickname", "fields": ["nickname"], "analysis_version": 1}, "indexes": ["content_members_198b2f4bc844", "content_members_25a85844cf99", "content_members_3d001c024ef5", "content_members_48842c866e42", "content_members_5da5361081cf", "content_members_85f0b141013b", "content_members_ad68402c4590", "content_members_b70704f7f5d8"], "declaration": "f14decb440f1b4eda41f3e34cf317e8d", "holds_profiles": true}', NULL, '97d22290-86a2-437b-8662-411db16640b3', NULL);
INSERT INTO public.masthead_layouts (collection, layout, pending, version, reindex_from) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "search": {"title": "name", "fields": ["email", "name", "passport"], "analysis_version": 1}, "indexes": ["content_makers_0c35982b2bac", "content_makers_12c2e5f5cebc", "content_makers_362c0dca625a", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73", "content_makers_dc15059fa62e", "content_makers_dd4b3f43e7a5"], "declaration": "6c902c985d39f746161fa8551964dcf3"}', NULL, '8afb5ee7-1f51-484a-80b4-2853190dbb31', NULL);
INSERT INTO public.masthead_old_paths (collection, digest, document_id, path, left_at) VALUES ('topics', '\x336074805fc853987abe6f7fe3ad97a6a6f3077a16391fec744f671a015fbd7e', '4b539c22-335f-4924-8255-c08374ecb14f', 'time', '2026-12-25 01:13:00.786263+00');
INSERT INTO public.masthead_old_paths (collection, digest, document_id, path, left_at) VALUES ('topics', '\xb144f4933921065e7b92ba5c59d890d5b8cfabb91d1a8833289467c8374d2b70', '940eba9f-32e8-464f-bd23-06dd8a3578fa', 'time/sundials', '2026-12-25 01:13:00.786726+00');
INSERT INTO public.masthead_old_paths (collection, digest, document_id, path, left_at) VALUES ('topics', '\x283bb9deef02e6843abfb538efa1eca70801bd8a701c3f98191e123496339247', '1590bd88-a1a4-4624-99ab-0ddd25d9bd4c', 'gone', '2026-12-25 01:13:00.892535+00');
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', 'd03d130d-cb35-4164-9237-810c4532b929');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\xe3747d671f99a61f281b9cc32f117b06c7cb82c693838e75cff8a7c98ffad139', '8e989595-0e9e-48a9-8dd6-d5d811273147', '2026-12-25 01:13:01.035281+00', '2126-12-01 01:13:01.008031+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x66a6fd089cc2d196ed90d9b5f13abbcba812d8a77851454f4929f44c4934313f', '8e989595-0e9e-48a9-8dd6-d5d811273147', NULL, '2126-12-01 01:13:01.02698+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0002');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', '67f8b38b-8052-40bc-85c2-c05bf076d391', '57cd74e0-423c-4ff6-a714-574abb35b092', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-25 01:12:58.026269+00', '2026-12-25 01:12:58.026269+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', 'ad6ee83c-2462-4874-aa60-f72827ac0381', '8acf97a2-3ecf-4c1d-a854-c87ad6693395', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-25 01:12:58.026269+00', '2026-12-25 01:12:58.026269+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', '6cde0612-1ef3-414c-a100-d16807f21f98', '54aefbed-2612-442a-b1a6-901adb8a3018', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-25 01:12:59.207492+00', '2026-12-25 01:12:59.219035+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', '835f3db8-658a-494d-b0f8-82da8b8dea08', '4076d257-77c5-4141-9556-939685490463', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-25 01:12:59.222607+00', '2026-12-25 01:12:59.235119+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guest', 'c6224356-4409-46b6-b822-79f0ab726be2', '224ac14f-6793-4856-acf6-50951ff4b6c8', 'guest', NULL, 4, false, '{}', '[]', '2026-12-25 01:12:59.915591+00', '2026-12-25 01:12:59.915591+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('host', '7f8a2093-a15c-41cf-8a6f-43a1c87c988b', '29417d4e-8126-4348-855a-17e1e3070629', 'host', NULL, 5, false, '{tenant.members.*}', '[]', '2026-12-25 01:12:59.930802+00', '2026-12-25 01:12:59.943404+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('8e989595-0e9e-48a9-8dd6-d5d811273147', 'a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', NULL, NULL, '2026-12-25 01:13:01.008031+00', '2026-12-25 01:13:01.02698+00', '2126-12-01 01:13:01.02698+00');
INSERT INTO public.masthead_submissions (key, content_digest, outcome, running_until, expires_at) VALUES ('\xc679bd3dd34f48f142ba1926deae953b64a4173e28f6e5a6c9bb139d289982ab', '\xbb96ae00566d518dd3be45dab8993986be2f8fddaa8276b58507e8fba7a5ada2', 'wA5Q8CkTFZJCZO-Wr1tOMRBGcZdUFxnROY0G9qU_egzWPgsocrWbRiBggJtSO6Dk48OM', '2026-12-25 01:13:00.683317+00', '2027-01-02 01:13:00.681758+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', 'be1bab15-34be-4653-8d51-1aa21256fef9', 'North House', '2026-12-25 01:12:59.192783+00', '2026-12-25 01:12:59.192783+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', 'b15f1eb7-e9fe-4dbb-bd18-de9d819a08e2', 'South House', '2026-12-25 01:12:59.203773+00', '2026-12-25 01:12:59.203773+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('ca96b107-6e6d-4feb-b9c5-dcab63eab421', 'bd66881f-80af-4868-b9fc-b58bb50253d8', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$RvOIj7Ia7BfxKKmERV54VA$F7PMXeUpxbb/JOpfzNK7DLdeiYqPdg3z3tNR5/dTeF8', '2026-12-25 01:12:59.623486+00', NULL, NULL, 0, '2026-12-25 01:12:59.623486+00', '2026-12-25 01:12:59.623486+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('4611304a-9b11-4b49-b9ea-6ec7e7f400fe', '7c1d6f74-3815-491a-a24b-52db62bcdad1', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$y9ANoSjGS+wln3pukf7vyg$MzCCbDA4+uNb4r9oETytwmTnjeeD3/2egs6SjoILtuk', '2026-12-25 01:12:59.734733+00', NULL, NULL, 0, '2026-12-25 01:12:59.734733+00', '2026-12-25 01:12:59.734733+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('25e0ea26-e06d-4333-9747-38976a477faa', '21fdbd12-bf8a-4117-bc42-84ef634856ae', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$VD1KZlOX2mNbqcRJSillCg$sPbtTJ+80kOUkURlHugMY8MdVKhrqAc14tJ/XlNKU14', '2026-12-25 01:12:59.892655+00', NULL, NULL, 0, '2026-12-25 01:12:59.892655+00', '2026-12-25 01:12:59.900801+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('a42c6bbf-3eb6-44a4-b95f-d32979a2eb7e', 'd48fbfe4-5fba-43bd-9358-1924a74fc4b3', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$HnUdJPr+hTOEgKS59peI+Q$u0P0MJERSnBeGl32p18WdRArouWFw16aLRg90CJgUmE', '2026-12-25 01:12:59.806333+00', '2026-12-25 01:13:01.008031+00', NULL, 0, '2026-12-25 01:12:59.806333+00', '2026-12-25 01:12:59.806333+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('d03d130d-cb35-4164-9237-810c4532b929', 'd9dc470b-8daf-4025-8401-d855ccb61811', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-25 01:13:01.050512+00', '2026-12-25 01:13:01.050512+00', '127.0.0.1', 0, '2026-12-25 01:13:01.050512+00', '2026-12-25 01:13:01.050512+00');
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
CREATE INDEX content_stops_7da670faf40a ON public.content_stops USING btree (shows, created_at, id) WHERE (is_latest OR is_live);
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
